import { ShopNative } from '@koru/sample-shared-native';
import { find } from './find.js';
import { row } from './row.js';

const shop = ShopNative.shared;
const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });
const price = (cents: number) => money.format(cents / 100);

function button(textContent: string, onclick: () => void): HTMLElement {
  return Object.assign(document.createElement('button'), { textContent, onclick });
}

shop.stateFlow.subscribe({
  onEach({ results, isSearching, cancelledSearches, cart }) {
    const offers = results.map((it) =>
      row(
        it.name,
        button(`Add for ${price(it.cents)}`, () => shop.add(it)),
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
query.oninput = () => shop.search(query.value);
shop.search('');
