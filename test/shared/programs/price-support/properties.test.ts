import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { heldMoney } from '#shared/finance/receipts/queries';
import { receipts } from '#shared/finance/receipts/records';
import { decimal, sum } from '#shared/kernel/money';
import { limitAccounts } from '#shared/payments/limit-accounts';
import { forfeitLoan } from '#shared/programs/price-support/closing/forfeit';
import { settleLoan } from '#shared/programs/price-support/closing/settle';
import { payLdp } from '#shared/programs/price-support/ldp/commands';
import { disburseIncrease } from '#shared/programs/price-support/making/additional';
import { moveBins } from '#shared/programs/price-support/making/move';
import { transferLoan } from '#shared/programs/price-support/making/transfer';
import { openLots } from '#shared/programs/price-support/model/position';
import { lockInRate } from '#shared/programs/price-support/repaying/lock-ins';
import { repayLoan } from '#shared/programs/price-support/repaying/repay';
import { recordViolation } from '#shared/programs/price-support/servicing/violations';
import { loanList } from '#shared/programs/price-support/views/rows';
import { booksOf } from '../../../support/areas/finance.ts';
import { cash, counterOf, openCounter } from '../../../support/areas/price-support.ts';
import { CLAY, CLOUD } from '../../../support/desk.ts';
import { createNetwork, settle } from '../../../support/network.ts';

const RUNS = { seed: 7, numRuns: 14 };
const DAYS = ['2005-12-01', '2006-01-01', '2006-03-15', '2006-07-01', '2006-09-15'];

/** Each gives a command and its input, for one lot, a part of it and a price. Many are rightly refused. */
const MOVES = {
  repay: (lots) => [repayLoan, { method: 'repaid', lots, remittance: cash('5000'), isShortAccepted: true }],
  market: (lots, _quantity, value) => [
    repayLoan,
    { method: 'market', lots, value, remittance: cash('3000'), isShortAccepted: true },
  ],
  lock: (_lots, quantity, value) => [lockInRate, { quantity, value }],
  increase: (_lots, _quantity, value) => [disburseIncrease, { rate: decimal(value).plus('0.5').toFixed() }],
  move: (lots, quantity) => [moveBins, { lots, bins: [{ quantity }] }],
  transfer: (lots, _quantity, rate) => [
    transferLoan,
    { lots, type: 'warehouse', warehouse: 'W1', receiptNumbers: ['9'], rate, fee: '7' },
  ],
  violate: (lots) => [recordViolation, { lots, cause: 'removal', discoveredOn: '2005-11-20' }],
  settle: (lots, quantity, rate) => [
    settleLoan,
    { lots, deliveries: [{ kind: 'track', deliveredOn: '2005-11-20', quantity, pounds: '999999', rate }] },
  ],
  forfeit: ([{ lotId }]) => [forfeitLoan, { lotIds: [lotId], ground: 'maturity' }],
};

const move = fc.record({
  name: fc.constantFrom(...Object.keys(MOVES)),
  lot: fc.nat(5),
  percent: fc.constantFrom(7, 33, 100),
  cents: fc.integer({ min: 120, max: 230 }),
});

async function snapshot({ office, counter, books }, id) {
  const { position, quantity, principal } = await counter.loan(id);
  // Money that was taken stays taken, and is held.
  const { undeposited = 0, unapplied = 0, ...ledger } = await books.balances();
  const used = (await office.rows(limitAccounts)).flatMap(({ entries }) =>
    entries.map(({ amount }) => amount),
  );
  const balances = Object.entries({ ...ledger, applied: sum([undeposited, unapplied]).toFixed(2) }).filter(
    ([, amount]) => Number(amount) !== 0,
  );
  return { position, quantity, principal, limit: sum(used).toFixed(), ledger: Object.fromEntries(balances) };
}

async function expectTotalsToAgree({ office, counter, books }) {
  const all = await Promise.all((await office.ask(loanList)).map(({ id }) => counter.loan(id)));
  for (const { transactions, pledged, quantity } of all) {
    const released = transactions
      .filter(({ reversal }) => !reversal)
      .flatMap((one) => one.released.map((release) => release.quantity));
    expect(sum([...released, quantity]).toFixed()).toBe(pledged);
  }
  const unsigned = (await office.payables())
    .filter(({ kind }) => kind === 'commodityLoan')
    .map(({ amount }) => amount);
  expect(sum([(await books.balances()).loans, ...unsigned]).toFixed()).toBe(
    sum(all.map(({ principal }) => principal)).toFixed(),
  );
}

describe('any life of a loan', () => {
  test('PS-C18 PS-C28 a reversal restores quantity, balance, limit and ledger, and the totals always agree', async () => {
    const seen = new Set();
    const life = fc.asyncProperty(
      fc.boolean(),
      fc.array(move, { minLength: 5, maxLength: 5 }),
      async (isStored, moves) => {
        const opened = await openCounter();
        const { office, counter, turnTo } = opened;
        await counter.receipts(
          { number: '1', paidThrough: null },
          { number: '2', quantity: '2500.55' },
          { number: '3' },
          { number: '9' },
        );
        await counter.ldp({ bins: [{ quantity: '149800' }] });
        const id = await counter.make(isStored ? { receiptNumbers: ['1', '2', '3'] } : {});
        await office.certifyAndSign();
        for (const [place, { name, lot, percent, cents }] of moves.entries()) {
          turnTo(DAYS[place]);
          const open = openLots((await counter.loan(id)).position);
          if (open.length === 0) break;
          const chosen = open[lot % open.length];
          const quantity = isStored
            ? chosen.quantity
            : decimal(chosen.quantity).times(percent).dividedBy(100).toFixed(2);
          const [command, input] = MOVES[isStored && place === 4 ? 'forfeit' : name](
            [{ lotId: chosen.id, quantity }],
            quantity,
            String(cents / 100),
          );
          const post = async () =>
            office.attempt(command, await counter.entry(id, { ...input, borrowingRate: '0.045' }));
          const before = await snapshot(opened, id);
          if ((await post()).status === 'refused') continue;
          const posted = await counter.last(id);
          seen.add(posted.type);
          await counter.reverse(id, posted.id);
          expect(await snapshot(opened, id)).toEqual(before);
          expect((await post()).status).toBe('applied');
          await expectTotalsToAgree(opened);
        }
        await office.isSound();
        if ((await office.payables()).length > 0) await office.certifyAndSign();
        await office.isSound();
      },
    );
    await fc.assert(life, RUNS);
    expect([...seen].sort()).toEqual([
      'additional',
      'forfeited',
      'locked',
      'market',
      'moved',
      'repaid',
      'settled',
      'transferred',
      'violation',
    ]);
  });
});

describe('offline', () => {
  async function twoDesks(secondCounty = CLAY) {
    const network = await createNetwork({ today: '2005-11-15' });
    const desks = [await network.join(CLAY), await network.join(secondCounty)];
    for (const [place, desk] of desks.entries()) {
      desk.year = 2005;
      if (place === 1 && secondCounty === CLAY) break;
      await desk.people(...(place === 0 ? ['A', 'B'] : ['C']));
      await counterOf(desk).tables();
      await counterOf(desk).receipts({ number: '1' });
    }
    await settle(...desks);
    return desks;
  }

  test.each([
    [CLAY, 'A'],
    [CLOUD, 'C'],
  ])(
    'PS-V22 a second benefit on one receipt, from county %s, comes back as an exception',
    async (county, producerId) => {
      const [first, second] = await twoDesks(county);
      const id = await counterOf(first).make({ receiptNumbers: ['1'] });
      expect((await counterOf(first).loan(id)).number).toBeNull();
      await first.certifyAndSign();
      await second.run(
        payLdp,
        counterOf(second).request({
          type: 'receipt',
          warehouse: 'W1',
          receiptNumbers: ['1'],
          parties: [{ producerId, share: '1' }],
        }),
      );
      await settle(first, second);
      expect(await counterOf(first).loan(id)).toMatchObject({ number: '00001', state: 'Open' });
      expect(await first.payables('signed')).toHaveLength(2);
      expect([await second.payables(), await second.exceptions()]).toMatchObject([
        [],
        [{ reason: { message: expect.stringMatching('already used by 2005 Loan 00001') } }],
      ]);
    },
  );

  test('PS-C29 collateral is released once, and the second repayment’s cash stays on the books', async () => {
    const [first, second] = await twoDesks();
    const id = await counterOf(first).make();
    await settle(first, second);
    for (const desk of [first, second]) await counterOf(desk).repay(id, 'repaid', { lots: [{ lotId: '2' }] });
    await settle(first, second);
    expect((await counterOf(second).loan(id)).quantity).toBe('6000');
    expect([await second.rows(receipts), await second.ask(heldMoney)]).toMatchObject([
      [{}, {}],
      [{ amount: '7800.00' }],
    ]);
    expect(await booksOf(second).balances()).toMatchObject({
      undeposited: '15600.00',
      unapplied: '-7800.00',
    });
    const exceptions = await second.exceptions();
    expect(exceptions.map(({ title }) => title).sort()).toEqual([
      'Money is held for a refused loan entry',
      'Repay',
    ]);

    const { input } = exceptions.find(({ entry }) => entry).entry;
    await second.run(repayLoan, {
      ...input,
      ...(await counterOf(second).entry(id)),
      lots: [{ lotId: '1', quantity: '4000' }],
    });
    await settle(first, second);
    expect([
      (await counterOf(first).loan(id)).quantity,
      await first.ask(heldMoney),
      (await first.rows(receipts)).length,
    ]).toEqual(['2000', [], 2]);
  });
});
