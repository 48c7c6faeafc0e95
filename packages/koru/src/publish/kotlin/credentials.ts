import { Code, decodeText } from '@koru/compiler';
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { refusal } from '../destination.js';
import { elementsIn, textOf } from './xml.js';

/** The headers that let a request into a Maven repository: from its URL, the environment, or Maven's settings. */
export function credentialsFor(url: URL, serverId: string | undefined): Record<string, string> {
  const { KORU_MAVEN_USERNAME: user, KORU_MAVEN_PASSWORD: password, KORU_MAVEN_TOKEN: token } = process.env;
  if (url.username) return basic(decodeURIComponent(url.username), decodeURIComponent(url.password));
  if (user) return basic(user, password ?? '');
  return token ? { authorization: `Bearer ${token}` } : fromSettings(url, serverId);
}

function basic(user: string, password: string): Record<string, string> {
  return { authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` };
}

function fromSettings(url: URL, serverId: string | undefined): Record<string, string> {
  const path = join(homedir(), '.m2/settings.xml');
  const text = existsSync(path) ? decodeText(readFileSync(path)) : '<settings/>';
  const named = (tag: string) => elementsIn(text, tag, path);
  const expand = (value = '') => value.replace(/\$\{env\.(\w+)\}/g, (_, name: string) => process.env[name] ?? '');
  const isHere = (address: string) => address.replace(/\/+$/, '') === url.href.replace(/\/+$/, '');
  const repositories = [...named('repository'), ...named('mirror')].filter((it) => isHere(expand(textOf(it, 'url'))));
  const ids = serverId ? [serverId] : [...repositories.map((it) => textOf(it, 'id')), url.host, url.hostname];
  const [server] = ids.flatMap((id) => named('server').filter((it) => textOf(it, 'id') === id));
  if (!server && serverId) throw refusal(Code.BadOption, `${path} has no server with the id ${serverId}.`);
  if (!server) return {};

  const [user, password] = [expand(textOf(server, 'username')), expand(textOf(server, 'password'))];
  if (/^\{.+\}$/.test(password))
    throw refusal(
      Code.BadOption,
      `Koru cannot decrypt the password in ${path}. Set KORU_MAVEN_USERNAME and KORU_MAVEN_PASSWORD.`,
    );
  const headers = [...server.getElementsByTagName('property')].map((it) => [
    textOf(it, 'name'),
    expand(textOf(it, 'value')),
  ]);
  return { ...(user ? basic(user, password) : {}), ...Object.fromEntries(headers.filter(([name]) => name)) };
}
