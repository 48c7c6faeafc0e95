export class MessageEvent extends Event {
  readonly data: unknown;
  readonly origin: string;
  readonly lastEventId: string;
  readonly source = null;
  readonly ports: readonly unknown[];

  constructor(type: string, init: MessageEventInit<unknown> = {}) {
    super(type, init);
    this.data = init.data === undefined ? null : init.data;
    this.origin = init.origin ?? '';
    this.lastEventId = init.lastEventId ?? '';
    this.ports = Object.freeze([...(init.ports ?? [])]);
  }
}
