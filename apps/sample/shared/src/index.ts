export { Checkout, OverLimitError, type Payment, type Receipt } from './checkout.js';
export { Counter } from './counter.js';
export { LoadUserUseCase } from './load-user-use-case.js';
export { MainScopeProvider } from './main-scope-provider.js';
export { type Note, Notebook, type NoteServer } from './notebook.js';
export { type CartLine, type Product, shop, type ShopState } from './shop.js';
export { type Thing, ThingRepository } from './thing-repository.js';
export { InMemoryUserService, type User, type UserService } from './user-service.js';
