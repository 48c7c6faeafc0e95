import { Notebook } from '@koru/sample-shared';
import { NotebookNative } from '@koru/sample-shared-native';
import { find } from './find.js';
import { row } from './row.js';

/** Takes as long as a server might. */
const server = { send: () => new Promise<void>((resolve) => setTimeout(resolve, 300)) };
const notebook = new NotebookNative(new Notebook(server));

notebook.notes().subscribe({
  onEach: (notes) => find('#notes').replaceChildren(...notes.map((it) => row(it.text, it.isSent ? 'Sent' : 'Waiting'))),
});

const text = find<HTMLInputElement>('#text');
find('form').onsubmit = (event) => {
  event.preventDefault();
  void notebook.write(text.value).toPromise();
  text.value = '';
};
