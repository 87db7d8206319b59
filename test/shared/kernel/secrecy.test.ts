import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalog } from '#shared/catalog';
import { buildDemo } from '#shared/demo/build-demo';
import { officeBanks } from '#shared/finance/disbursement/office-bank';
import { bankAccounts } from '#shared/finance/payees/records';
import { createCipher, newKey } from '#shared/kernel/secrecy/cipher';
import { deriveKeys, TOKEN_COST, unlock } from '#shared/kernel/secrecy/credentials';
import { holdersAmong, keyringFor, openSlot } from '#shared/kernel/secrecy/keyring';
import { afterFailure, lockOutOf } from '#shared/kernel/secrecy/lock-out';
import { sealStore } from '#shared/kernel/secrecy/sealed-store';
import { createMemoryStore } from '#shared/kernel/store/memory-store';
import { DamagedRowError } from '#shared/kernel/store/port';
import { producers } from '#shared/producers/records';
import { addProducers } from '#shared/producers/save-producer';
import { idFromTaxId } from '#shared/producers/tax-id';
import { auditEntries } from '#shared/sync/center/tables';
import { CLAY, CLOUD } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';

test('any value comes back from its own place and key, and from no other', () => {
  const key = newKey();
  const [cipher, stranger] = [createCipher(key), createCipher(newKey())];
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const sealed = cipher.seal('here', value);
      expect(createCipher(key).open('here', sealed)).toEqual(JSON.parse(JSON.stringify(value)));
      expect(cipher.seal('here', value)).not.toBe(sealed);
      expect(() => cipher.open('there', sealed)).toThrow();
      expect(() => stranger.open('here', sealed)).toThrow();
    }),
    { seed: 1 },
  );
});

test('neither side ever writes a tax ID in clear, in a row, an index, the outbox or the log', async () => {
  const written = [];
  function watched(store) {
    const watch = (decide) => async (reader) => {
      const decision = await decide(reader);
      written.push(
        ...decision.changes.map(({ table, key, after }) => `${table.name} ${key} ${JSON.stringify(after)}`),
      );
      return decision;
    };
    return sealStore(
      { ...store, transact: (decide) => store.transact(watch(decide)) },
      createCipher(newKey()),
    );
  }
  const beneath = createMemoryStore();
  const network = await createNetwork({ store: watched(beneath) });
  const desk = await network.join(CLAY, { store: watched(createMemoryStore()) });
  await desk.producer('A', { taxId: '000-55-1234' });
  await settle(desk);
  await expect(desk.producer('B', { taxId: '000-55-1234' })).rejects.toThrow('already has this tax ID');
  expect(written.join()).toMatch(/workstation\.outbox.*center\.commandLog/);
  expect(written.join()).not.toMatch(/000-?55-?1234/);
  const withAnotherKey = sealStore(beneath, createCipher(newKey()));
  await expect(withAnotherKey.read((reader) => reader.scan(producers))).rejects.toThrow(DamagedRowError);
});

test("a keyring opens to each holder's password, and drops whoever has no role", () => {
  const person = (id, roles) => {
    const credential = { kind: 'password', ...deriveKeys(`${id} words`, TOKEN_COST).publicKeys };
    return { id, name: id, grants: [{ county: CLAY, roles }], credential };
  };
  const key = newKey();
  const [first, second, ...others] = keyringFor(
    key,
    holdersAmong([person('a', ['clerk']), person('b', ['auditor']), person('c', [])]),
  );
  expect([
    openSlot(first, unlock(first.credential, 'a words')),
    unlock(first.credential, 'b words'),
    others,
  ]).toEqual([key, null, []]);
  expect(() => openSlot(first, unlock(second.credential, 'b words'))).toThrow();
});

test('five wrong passwords lock a user out, for twice as long each time and at most an hour', () => {
  const now = new Date('2024-10-15T12:00Z');
  const after = (count) =>
    Array.from({ length: count }).reduce((failures) => afterFailure(failures, now), undefined);
  const waits = [4, 5, 6, 30].map((count) => /\d+/.exec(lockOutOf(after(count), now))?.[0]);
  expect(waits).toEqual([undefined, '1', '2', '60']);
  expect(lockOutOf(after(6), new Date('2024-10-15T12:02Z'))).toBeNull();
});

test("a producer's id cannot be worked out from the tax ID without the center's secret, yet two counties agree on it", async () => {
  const network = await createNetwork();
  const person = { name: 'Pretend', businessType: 'individual', taxId: '000551234' };
  const ids = [];
  for (const county of [CLAY, CLOUD])
    ids.push(...(await (await network.join(county)).run(addProducers, { producers: [person] })).ids);
  expect(ids[1]).toBe(ids[0]);
  expect(ids[0]).not.toBe(idFromTaxId(person.taxId, person.businessType, person.name));
});

test("none of the demo's tax IDs or bank accounts is in its audit trail or in a row key", async () => {
  const store = createMemoryStore();
  await buildDemo(store, catalog, '2024-10-15');
  await store.read(async (reader) => {
    const secrets = [
      ...(await reader.scan(producers)).map(({ taxId }) => taxId),
      ...(await reader.scan(bankAccounts)).map(({ number }) => number),
      ...(await reader.scan(officeBanks)).map(({ account }) => account),
    ].filter(Boolean);
    expect(secrets.length).toBeGreaterThan(300);
    let exposed = JSON.stringify(await reader.scan(auditEntries));
    expect(exposed).toContain('accountNumber');
    for (const table of catalog.tables.values()) exposed += (await reader.scan(table)).map(table.key).join();
    expect(secrets.filter((secret) => exposed.includes(secret))).toEqual([]);
  });
});
