// Does with the corpus what each host's tests do, and writes the results for them to compare with.
import { GrowthBook } from '@growthbook/growthbook';
import { PostgrestClient } from '@supabase/postgrest-js';
import { Chess } from 'chess.js';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FSRS } from 'ts-fsrs';

const [server, folder] = process.argv.slice(2);

const USES = {
  chess() {
    const game = new Chess();
    const moves = ['e4', 'e5', 'Bc4', 'Nc6', 'Qh5', 'Nf6', 'Qxf7#'].map((it) => game.move(it));
    return [moves.map(({ lan }) => lan).join(), moves.at(-1).isCapture(), game.isCheckmate(), game.fen()];
  },
  fsrs() {
    const scheduler = new FSRS({ enable_fuzz: false });
    const zeros = { stability: 0, difficulty: 0, elapsed_days: 0, scheduled_days: 0, learning_steps: 0 };
    let card = { due: new Date(1_700_000_000_000), ...zeros, reps: 0, lapses: 0, state: 0 };
    return [3, 3, 4, 1].map((grade) => {
      card = scheduler.next(card, card.due, grade).card;
      return `${card.due.getTime()} ${Math.round(card.stability * 1e6)}`;
    });
  },
  flags() {
    const rules = [{ condition: { country: 'NZ' }, force: 'kiwi' }, { variations: ['a', 'b'] }];
    return ['NZ', 'FR', 'FR', 'FR'].map((country, id) => {
      const book = new GrowthBook({ attributes: { id: `user${id}`, country }, features: { banner: { rules } } });
      return `${book.isOn('banner')} ${book.getFeatureValue('banner', 'none')} ${book.isOn('other')}`;
    });
  },
  async postgrest() {
    const client = new PostgrestClient(`${server}/rest`);
    const found = await client.from('pets').select('name').eq('kind', 'dog').order('name').limit(5);
    const missing = await client.from('nothing').select();
    return [found.status, found.data[0].query, missing.status, missing.error.message];
  },
};

for (const [name, use] of Object.entries(USES)) writeFileSync(join(folder, `${name}.txt`), (await use()).join('\n'));
