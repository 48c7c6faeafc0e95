export interface Events {
  productViewed: { productId: string };
  searched: { query: string; results: number };
}

export interface Flags {
  newCheckout: boolean;
  banner: string;
}

export const DEFAULT_FLAGS: Flags = { newCheckout: false, banner: '' };
