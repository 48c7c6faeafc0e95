export class Overdue extends Error {
  days = 3;
}

export function refuse(): never {
  throw new Overdue('Too late.');
}
