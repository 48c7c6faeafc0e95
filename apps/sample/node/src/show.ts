import { finalize, type Observable } from 'rxjs';

/** Prints each event of an observable under a title, and resolves once the subscription has been disposed of. */
export function show<T>(title: string, source: Observable<T>, describe: (value: T) => string): Promise<void> {
  console.log(`\n# ${title}`);
  return new Promise((resolve) => {
    const disposed = () => {
      console.log('disposed!');
      resolve();
    };
    source.pipe(finalize(disposed)).subscribe({
      next: (value) => console.log(`next: ${describe(value)}`),
      error: (error: Error) => console.log(`error: ${error.message}`),
      complete: () => console.log('complete!'),
    });
  });
}
