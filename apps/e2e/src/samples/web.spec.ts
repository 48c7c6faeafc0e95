import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { Background } from '../support/background.js';
import { checkout, cleanEnvironment } from '../support/environment.js';

const executablePath =
  process.env.KORU_CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);

const canRun = executablePath || process.env.KORU_REQUIRE_NATIVE;
if (!canRun) console.warn('Skipping the web sample: put chromium on the PATH, or name it in KORU_CHROMIUM.');

(canRun ? describe : describe.skip)('the web sample, in Chromium', () => {
  let server, browser, page, address;
  const errors = [];

  beforeAll(async () => {
    server = new Background('node apps/sample/web/serve.mjs', checkout, { ...cleanEnvironment(), PORT: '0' });
    [address] = await server.prints(/http:\S+/);
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => errors.push(error));
  });
  beforeEach(() => page.goto(address));
  afterEach(() => expect(errors).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), server.stop()]));

  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const counts = (jobs, streams) =>
    Promise.all([
      page.waitForSelector(`#active-jobs:text-is("${jobs}")`),
      page.waitForSelector(`#open-streams:text-is("${streams}")`),
    ]);

  it.each([
    ['Succeed', ['0'], 'Complete'],
    ['Fail', [], 'oh no!'],
    ['Eight things', [...'01234567'], 'Complete'],
    ['Five, then fail', [...'01234'], 'oops!'],
  ])('draws what "%s" does', async (button, items, outcome) => {
    await click(button);
    expect(await page.locator('.lane output:not(:empty)').textContent()).toBe(outcome);
    expect(await page.locator('.lane .item').allTextContents()).toEqual(items);
  });

  it('searches the shop, cancelling the search before, and fills its cart', async () => {
    await page.getByRole('link', { name: 'a store' }).click();
    await page.waitForSelector('#results li');
    await page.getByRole('searchbox').evaluate((input) => {
      for (const value of ['t', 'te', 'tea']) Object.assign(input, { value }).dispatchEvent(new Event('input'));
    });
    await page.waitForSelector('#results[aria-busy=false]');
    expect(await page.locator('#results span').allTextContents()).toEqual(['Green tea', 'Teapot']);
    expect(await page.locator('#cancelled').textContent()).toBe('2');
    for (const price of ['4.50', '4.50', '24.00']) await click(`Add for €${price}`);
    expect(await page.locator('#total').textContent()).toBe('€33.00');
  });

  it('keeps a note while offline, and sends it once it is online', async () => {
    await page.getByRole('link', { name: 'offline notes' }).click();
    await page.waitForLoadState();
    await page.context().setOffline(true);
    await page.getByRole('textbox').fill('Buy tea');
    await click('Keep');
    await page.waitForSelector('#notes li:has-text("Waiting")');
    await page.context().setOffline(false);
    await page.waitForSelector('#notes li:has-text("Sent")');
    await page.reload();
    expect(await page.locator('#notes li').first().textContent()).toBe('Buy teaSent');
  });

  it('cancels a call in flight', async () => {
    await click('Cancel at 50 ms');
    expect(await page.locator('.lane output:not(:empty)').textContent()).toBe('Cancelled');
    expect(await page.locator('.lane .item').count()).toBe(0);
  });

  it('cancels one stream, then the scope, and closes every generator', async () => {
    for (let count = 0; count < 3; count++) await click('Endless');
    await counts(3, 3);
    await page.locator('.lane button').first().click();
    await counts(2, 2);
    await click('Cancel every job');
    await counts(0, 0);
    expect(await page.locator('.lane output').allTextContents()).toEqual([
      'Cancelled',
      'Scope cancelled',
      'Scope cancelled',
    ]);

    await click('Endless');
    await counts(1, 1);
  });
});
