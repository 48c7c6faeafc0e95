/** An item of a list, with a label at its start and something at its end. */
export function row(label: string, end: Node | string): HTMLElement {
  const item = document.createElement('li');
  item.append(Object.assign(document.createElement('span'), { textContent: label }), end);
  return item;
}
