import { type Int, ToNativeClass, ToNativeInterface } from '@koru/runtime';
import { type Observable, Subject } from 'rxjs';
import { MainScopeProvider } from './main-scope-provider.js';
import type { User, UserService } from './user-service.js';

/** Loads users. It has one member of each kind that Koru wraps. */
@ToNativeClass({ name: 'LoadUserUseCaseIos', launchOnScope: MainScopeProvider })
@ToNativeInterface({ name: 'LoadUserUseCaseProtocol' })
export class LoadUserUseCase {
  readonly #loaded = new Subject<User>();

  /** Each user that is found from now on. */
  readonly loadedUsers: Observable<User> = this.#loaded.asObservable();

  /** How many times the service has been asked. */
  requestCount: Int = 0;

  constructor(private readonly service: UserService) {}

  /** The user with this id, or null if there is none. */
  async loadUser(id: string): Promise<User | null> {
    this.requestCount++;
    const user = await this.service.loadUser(id);
    if (user) this.#loaded.next(user);
    return user;
  }

  /** The users with these ids, one by one. Unknown ids are skipped. */
  async *loadUsers(ids: readonly string[]): AsyncIterable<User> {
    for (const id of ids) {
      const user = await this.loadUser(id);
      if (user) yield user;
    }
  }

  greet(user: User): string {
    return `Hello, ${user.name}!`;
  }
}
