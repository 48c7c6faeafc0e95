import { animationFrames, fromEvent, type Observable, type Subscription } from 'rxjs';
import { find } from './find.js';

const MOST_MARBLES = 20;
const ENDINGS = { complete: '✓', failed: '!', cancelled: '✕' };

/** One job's row of the timeline. The style sheet places everything by times, which it gets as properties. */
export class Lane {
  readonly #row = find('.lane', find<HTMLTemplateElement>('#lane').content).cloneNode(true) as HTMLElement;
  readonly #track = find('.track', this.#row);
  readonly #start = performance.now();
  readonly #clock: Subscription = animationFrames().subscribe(() => this.#advance());

  readonly cancelClicks: Observable<Event> = fromEvent(find('button', this.#row), 'click');

  constructor(title: string) {
    find('code', this.#row).textContent = title;
    find('#lanes').prepend(this.#row);
  }

  item(label: string): void {
    const now = this.#advance();
    this.#row.style.setProperty('--last-item', now);
    this.#addMarble('item', label, now);
  }

  /** Only the first ending counts. */
  end(state: keyof typeof ENDINGS, message: string): void {
    if (this.#clock.closed) return;
    this.#clock.unsubscribe();
    this.#addMarble('ending', ENDINGS[state], this.#advance());
    this.#row.dataset['state'] = state;
    find('output', this.#row).textContent = message;
  }

  #advance(): string {
    const now = String(Math.round(performance.now() - this.#start));
    this.#row.style.setProperty('--now', now);
    return now;
  }

  #addMarble(className: string, textContent: string, at: string): void {
    const marble = Object.assign(document.createElement('span'), { className, textContent });
    marble.style.setProperty('--at', at);
    this.#track.append(marble);
    if (this.#track.childElementCount > MOST_MARBLES) this.#track.firstElementChild?.remove();
  }
}
