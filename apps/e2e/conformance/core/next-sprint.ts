/** What the next sprint adds. Each row has a file, a text in it, and what is put after that text. */
// prettier-ignore
export const NEXT_SPRINT = [
  // A method, and an optional parameter.
  ['core.ts', '  readonly tracked: string[] = [];\n', '  forget(): void { this.#queries.clear(); }\n'],
  ['core.ts', 'async listProducts(search: string', ', _page?: number'],
  // A field of a response.
  ['openapi.yaml', 'required: [id, status, total', ', placedAt'],
  ['openapi.yaml', "status: { $ref: '#/components/schemas/OrderStatus' }\n", '            placedAt: { type: string }\n'],
  // A case of an enum, and one of a union.
  ['openapi.yaml', 'enum: [placed, shipped', ', returned'],
  ['openapi.yaml', "- $ref: '#/components/schemas/CardPayment'\n", "        - $ref: '#/components/schemas/VoucherPayment'\n"],
  ['openapi.yaml', '  schemas:\n', `    VoucherPayment:
      type: object
      required: [type, code]
      properties:
        type: { type: string, enum: [voucher] }
        code: { type: string }\n`],
  // An event, and a flag.
  ['settings.ts', 'export interface Events {\n', '  cartOpened: { productId: string };\n'],
  ['settings.ts', 'export interface Flags {\n', '  darkMode: boolean;\n'],
  ['settings.ts', 'DEFAULT_FLAGS: Flags = {', ' darkMode: false,'],
];
