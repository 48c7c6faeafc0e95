import { ShopNative } from '@koru/sample-shared-native';
import { find } from './find.js';

const { stateFlow } = ShopNative.shared;
const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });
const price = (cents: number) => money.format(cents / 100);

function row(label: string, end: Node | string): HTMLElement {
  const item = document.createElement('li');
  item.append(Object.assign(document.createElement('span'), { textContent: label }), end);
  return item;
}

function button(textContent: string, onclick: () => void): HTMLElement {
  return Object.assign(document.createElement('button'), { textContent, onclick });
}

stateFlow.subscribe({
  onEach({ results, isSearching, cancelledSearches, cart, add }) {
    const offers = results.map((it) =>
      row(
        it.name,
        button(`Add for ${price(it.cents)}`, () => add(it)),
      ),
    );
    find('#results').replaceChildren(...offers);
    find('#results').ariaBusy = String(isSearching);
    find('#cancelled').textContent = String(cancelledSearches);
    find('#cart').replaceChildren(...cart.map((it) => row(`${it.count} × ${it.name}`, price(it.count * it.cents))));
    find('#total').textContent = price(cart.reduce((sum, it) => sum + it.count * it.cents, 0));
  },
});

const query = find<HTMLInputElement>('#query');
query.oninput = () => stateFlow.value.search(query.value);
stateFlow.value.search('');
