import { setTimeout as pause } from 'node:timers/promises';
import { format } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { inspect, update } from '#shared/kernel/store/draft';
import { defineTable } from '#shared/kernel/store/table';
import { headgate } from '../support/command-line.ts';
import { PASSWORD, query } from './postgres-server.ts';

const claims = defineTable({
  name: 'claims',
  key: ({ id }) => id,
  indexes: { holder: ({ holder }) => [holder] },
});

function signal() {
  let give;
  const given = new Promise((resolve) => {
    give = resolve;
  });
  return { give, given };
}

export function describePostgresStore(postgres) {
  describe('a center on PostgreSQL', () => {
    test('is migrated once when several processes start together', async () => {
      const url = await postgres.createDatabase();
      await Promise.all([1, 2, 3, 4].map(() => postgres.open(url)));
      expect(await query(url, 'select name from kysely_migration')).toEqual([{ name: '0001-records' }]);
    });

    test('is refused if a newer version wrote it, or if it cannot hold every name', async () => {
      const url = await postgres.createDatabase();
      await postgres.open(url);
      await query(url, "insert into kysely_migration values ('9999-future', '2999-01-01')");
      await expect(postgres.open(url)).rejects.toThrow('newer version');
      const narrow = await postgres.createDatabase("template template0 encoding 'LATIN1'");
      await expect(postgres.open(narrow)).rejects.toThrow('UTF8');
    });

    test('two transactions that each see room and write different rows do not both take it', async () => {
      const store = await postgres.open();
      const haveRead = [signal(), signal()];
      const claim = (position) =>
        update(store, async (draft) => {
          const taken = await draft.find(claims, 'holder', ['Max']);
          haveRead[position].give();
          await Promise.all(haveRead.map(({ given }) => given));
          if (taken.length === 0) draft.put(claims, { id: `claim ${position}`, holder: 'Max' });
        });
      await Promise.all([claim(0), claim(1)]);
      expect(await store.read((reader) => reader.scan(claims))).toHaveLength(1);
    });

    test("one county's open transaction neither holds up nor undoes another's", async () => {
      const url = await postgres.createDatabase();
      const store = await postgres.open(url);
      await update(store, async (draft) => {
        for (const id of ['Clay', 'Cloud']) draft.put(claims, { id, holder: id });
      });
      // With statistics that say the table is tiny, the planner would rather read all of it.
      await query(url, 'analyze');
      const attempts = [];
      const raise = (id, meanwhile) =>
        update(store, async (draft) => {
          attempts.push(id);
          const claim = await draft.get(claims, id);
          await meanwhile?.();
          draft.put(claims, { ...claim, amount: '1' });
        });
      await raise('Clay', () => raise('Cloud'));
      expect(attempts).toEqual(['Clay', 'Cloud']);
    });

    test('a slow transaction that loses each race is at last left alone to finish', async () => {
      const store = await postgres.open();
      const raise = (by, meanwhile) =>
        update(store, async (draft) => {
          const { count = 0 } = (await draft.get(claims, 'shared')) ?? {};
          await meanwhile?.();
          draft.put(claims, { id: 'shared', holder: 'Max', count: count + by });
        });
      await raise(0);
      const rivals = [];
      await raise(100, () => {
        rivals.push(raise(1));
        // A rival that must wait its turn would be waited for in vain.
        return rivals.length < 3 ? rivals.at(-1) : pause(700);
      });
      await Promise.all(rivals);
      expect([rivals.length, await store.read((reader) => reader.scan(claims))]).toMatchObject([
        3,
        [{ count: 103 }],
      ]);
    });

    test('writes that wait together are committed together, in order, and one that fails spoils no other', async () => {
      const url = await postgres.createDatabase();
      const store = await postgres.open(url);
      const take = (id) =>
        update(store, async (draft) => {
          const taken = await draft.scan(claims);
          draft.put(claims, { id, holder: 'Max' });
          if (id === 'b') throw new Error('Not this one.');
          return taken.map((claim) => claim.id).join('');
        }).catch((error) => error.message);
      // A stalled clock keeps the group open however slow the machine is.
      const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
      const answers = await Promise.all([...'abcd'].map(take)).finally(() => clock.mockRestore());
      expect(answers).toEqual(['', 'Not this one.', 'a', 'ac']);
      expect(await query(url, 'select count(*)::int as rows from records group by xmin::text')).toEqual([
        { rows: 3 },
      ]);
    });

    test('no write of a group is answered or kept if its commit fails', async () => {
      const url = await postgres.createDatabase();
      const store = await postgres.open(url);
      await query(url, "alter table records add check (row_key <> 'b')");
      const add = (id) => update(store, async (draft) => draft.put(claims, { id, holder: 'Max' }));
      const answers = await Promise.allSettled([...'abc'].map(add));
      const answered = [...'abc'].filter((_id, at) => answers[at].status === 'fulfilled');
      expect(answered).not.toContain('b');
      expect((await store.read((reader) => reader.scan(claims))).map(({ id }) => id)).toEqual(answered);
    });

    test('reads that share a transaction each get their own rows, and every commit made before they began', async () => {
      const store = await postgres.open();
      const isOver = signal();
      const hasRead = signal();
      const slow = inspect(store, (draft) =>
        draft
          .scan(claims)
          .then(hasRead.give)
          .then(() => isOver.given),
      );
      await hasRead.given;
      const ids = Array.from({ length: 60 }, (_, at) => `claim ${at}`);
      await Promise.all(
        ids.map((id) => update(store, async (draft) => draft.put(claims, { id, holder: id }))),
      );
      const broken = store
        .read(async () => Promise.reject(new Error('Only this one.')))
        .catch((error) => error.message);
      const found = await Promise.all(
        ids.map((id) => store.read((reader) => reader.getMany(claims, [id, 'absent']))),
      );
      expect(found.map((rows) => [...rows.keys()])).toEqual(ids.map((id) => [id]));
      expect(await broken).toBe('Only this one.');
      isOver.give();
      await slow;
    });

    test('a transaction cut off by a database crash keeps nothing, and the store recovers', async () => {
      const store = await postgres.open();
      const add = (id, meanwhile) =>
        update(store, async (draft) => {
          draft.put(claims, { id, holder: 'Max' });
          meanwhile?.();
        });
      await add('before');
      await expect(add('during', postgres.crash)).rejects.toThrow();
      // Each pooled connection that died with the server fails one request.
      await vi.waitFor(() => add('after'), { timeout: 30_000 });
      const kept = await inspect(store, (draft) => draft.find(claims, 'holder', ['Max']));
      expect(kept.map(({ id }) => id)).toEqual(['after', 'before']);
    });

    test.each([
      ['an unknown database', (url) => url, 'does not exist'],
      ['a wrong password', (url) => url.replace(PASSWORD, `${PASSWORD}2`), 'authentication failed'],
      ['a password parameter', (url) => `${url}?password=${PASSWORD}`, 'does not exist'],
      ['an unencoded password', (url) => url.replace(PASSWORD, `1/${PASSWORD}`), 'not valid'],
      ['a mistyped scheme', (url) => url.replace('postgres:', 'postgress:'), 'not valid'],
      ['no scheme', (url) => url.replace('postgres://', ''), 'not valid'],
    ])('%s is explained without showing the password', async (_case, alter, reason) => {
      const error = await postgres.open(alter(postgres.urlOf('absent'))).catch((thrown) => thrown);
      expect(error.message).toContain(reason);
      expect(format(error)).not.toContain(PASSWORD);
    });

    test('"headgate serve" names a database that it cannot open, and not its password', () => {
      const { status, stdout, stderr } = headgate(
        'serve',
        '--port',
        '0',
        '--database',
        postgres.urlOf('absent'),
      );
      expect([status, stderr]).toEqual([
        2,
        expect.stringMatching(/^postgres:\/\/headgate@\S+\/absent cannot/),
      ]);
      expect(stdout + stderr).not.toContain(PASSWORD);
    });
  });
}
