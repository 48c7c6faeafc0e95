export function sourceStack(stack: string): string {
  return stack;
}
