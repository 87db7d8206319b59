import { beforeEach, expect, test } from 'vitest';
import { disapproveApplications } from '#shared/applications/life-cycle';
import { certifyPayables, seenItemOf } from '#shared/finance/certify-and-sign';
import { withdrawDebt } from '#shared/finance/debts/commands';
import { debtLetters } from '#shared/finance/debts/letters';
import { savePayeeFlags } from '#shared/finance/payees/commands';
import { receivables } from '#shared/finance/receivables';
import { startDay } from '#shared/office/calendar';
import { enterGross } from '#shared/payments/enter-gross';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { booksOf } from '../../../support/areas/finance.ts';
import { YEAR } from '../../../support/areas/storm.ts';
import { openTap, stand } from '../../../support/areas/tap.ts';

let office;
let books;

beforeEach(async () => {
  office = await openTap({ today: '2007-05-15', funds: '10000' });
  books = booksOf(office);
  await books.bank();
});

/** It pays 75% of the cost. */
const costing = (cost) => [stand({ '01': [400, 400, cost] })];

/** Pays $750 on May 15, and turns the calendar to September 12. */
async function paid(producerId = 'A') {
  const id = await office.payable(costing(1000), { producerId });
  await office.certifyAndSign();
  await books.release();
  office.calendar.today = '2007-09-12';
  return id;
}

async function partnership() {
  await office.grower('B');
  await office.grower('G', { type: 'general partnership', members: { A: '0.6', B: '0.4' } });
}

const refusedTransfer = async (decision) =>
  office.refusal(transferOverpayments, await office.transferOf(decision));
const debts = async () =>
  (await office.rows(receivables)).map(({ basis, principal }) => `${basis} ${principal}`).sort();
const owes = (amount, producerId = 'A') => [{ producerId, amount }];

test.each([
  [{ person: null }, ['A PERSON 750.00']],
  [{ person: 'Pending' }, ['A PERSON 750.00']],
  [{ fraud: 'Not Compliant' }, ['A FRAUD 750.00']],
  [{ conservation: 'In Violation' }, ['A CONSERVATION 750.00']],
  [{ controlledSubstance: 'Growing' }, ['A CONTROLLED_SUBSTANCE 750.00']],
  [{ ad1026: 'Affiliate Violation' }, ['A AD1026 750.00']],
  [{ agi: 'Not Met', activelyEngaged: 'No', foreign: null }, []],
])('TAP-C10 the flags %j put a producer on one register or the other', async (flags, causes) => {
  await office.flags('A', flags);
  expect(await office.causes(await office.payable(costing(1000)))).toEqual(causes);
  const registers = [
    await office.report('pending-payments', ['Name']),
    await office.report('nonpayment', ['Name']),
  ];
  expect(registers).toEqual(causes.length > 0 ? [[], ['A', '- A']] : [['A'], []]);
});

test('TAP-C11 a joint operation is paid for its eligible members, and nothing if it is itself ineligible', async () => {
  await partnership();
  await office.flags('B', { person: 'No' });
  await office.payable(costing(1000), { producerId: 'G' });
  expect(await office.report('pending-payments', ['Name', 'Net'])).toEqual(['G|450.00', '- A|450.00']);
  await office.flags('G', { fraud: 'Not Compliant' });
  expect(await office.unsigned()).toEqual([]);
});

test('TAP-C12 HUR-C11 what the allotment does not cover waits, while smaller payments go out', async () => {
  await office.grower('B');
  await office.payable([stand({ '02': [1000, 1000, 16000] })]);
  await office.payable(costing(1000), { producerId: 'B' });
  expect(await office.unsigned()).toEqual(['750.00']);
  expect(await office.report('insufficient-funds', ['Name', 'Amount', 'Funds available'])).toEqual([
    'A|12000.00|9250.00',
  ]);
  await office.allot('2733', '2750');
  expect(await office.unsigned()).toEqual(['12000.00', '750.00']);
});

test('TAP-C13 HUR-C11 example 4: 17 B, 3 A and 8 O records make 28, and a batch can be left and taken up again', async () => {
  const batches = [...Array(17).fill('B'), ...Array(3).fill('A'), ...Array(8).fill('O')];
  const ids = batches.map((batch, position) => `${batch}${position}`);
  for (const id of ids) {
    await office.producer(id, { paperwork: { person: 'Yes' } });
    if (id.startsWith('A')) await books.assign(id, '5', { program: 'TAP-H' });
    if (id.startsWith('O'))
      await office.run(savePayeeFlags, {
        producerId: id,
        before: { isBankrupt: false },
        after: { isBankrupt: true },
      });
  }
  await office.run(enterGross, {
    lines: ids.map((payeeId) => ({ program: 'TAP-H', year: YEAR, payeeId, reference: 'R', gross: '10' })),
  });
  expect(await office.report('pending-payments', ['Batch'])).toEqual(batches);
  await office.run(certifyPayables, {
    items: (await office.payables()).filter(({ payeeId }) => payeeId.startsWith('B')).map(seenItemOf),
  });
  await office.signAll();
  expect(await office.report('pending-payments', ['Batch'])).toEqual(batches.slice(17));
  await office.certifyAndSign();
  expect(await office.payables('signed')).toHaveLength(28);
});

test('TAP-C14 TAP-C18 TAP-V9 a wrong amount is canceled and reissued until it is signed, and history shows both', async () => {
  const id = await office.payable(costing(1000));
  await office.certifyAll();
  await office.redo(id, costing(2000));
  await office.certifyAndSign();
  await books.account('A');
  await office.redo(id, costing(2400));
  await office.certifyAndSign();
  expect(await office.report('producer-history', ['Type', 'Net'], { includeZeroAndCanceled: true })).toEqual([
    'Not issued|750.00',
    'CANCEL|-750.00',
    'CHK|1500.00',
    'EFT|300.00',
  ]);
});

test.each([
  ['a lower cost', (id) => office.redo(id, costing(400)), '10-428', 8],
  ['fraud', () => office.flags('A', { fraud: 'Not Compliant' }), '10-427', 10],
  ['a disapproval', (id) => office.step(disapproveApplications, id, { reason: 'No loss' }), '10-429', 1],
])(
  'TAP-C15 TAP-V10 %s is an overpayment at once, with no run to wait for',
  async (_name, change, basis, choices) => {
    await change(await paid());
    expect((await office.overpayments())[0].bases).toHaveLength(choices);
    expect(await office.report('pending-overpayments', ['Name', 'Debt basis'])).toEqual([`A|${basis}`]);
  },
);

test('TAP-C16 example 9: $750 at 5.25% for 120 days bears $12.95, which the letter asks for', async () => {
  await paid();
  await office.flags('A', { person: 'No' });
  const debtIds = await office.transfer({
    basis: '15-427',
    auditNumber: 'OIG-7',
    interestFrom: '2007-05-15',
    interestRate: '0.0525',
  });
  expect(await office.rows(receivables)).toMatchObject([
    { basis: '15-427', auditNumber: 'OIG-7', letters: [{ amount: '762.95' }] },
  ]);
  expect((await office.ask(debtLetters, { debtIds })).sections[0].text).toMatch(
    /\$762\.95[\s\S]*5\.25% a year runs from 05\/15\/2007/,
  );
  await office.isSound();
});

test.each([
  ['V11', { basis: '' }, 'basis'],
  ['V11', { basis: '10-426' }, 'basis'],
  ['V11', { basis: '19-427', auditNumber: '7' }, 'basis'],
  ['V11', { basis: '15-428' }, 'auditNumber'],
  ['V11', { parts: owes('700') }, 'adjustmentReason'],
  ['V11', { parts: owes('700'), adjustmentReason: '2' }, 'adjustmentReason'],
  ['V11', { parts: owes('750.01'), adjustmentReason: '1' }, 'parts'],
  ['V12', { interestFrom: null, interestRate: '0.05' }, 'interestFrom'],
  ['V12', { interestFrom: '2007-05-14', interestRate: '0.05' }, 'interestFrom'],
  ['V12', { interestFrom: '2007-09-13', interestRate: '0.05' }, 'interestFrom'],
  ['V12', { interestRate: null }, 'interestRate'],
  ['V12', { interestRate: '0' }, 'interestRate'],
  ['V12', { interestRate: '0.25' }, 'interestRate'],
])('TAP-C16 TAP-%s HUR-V11 the transfer %j is refused', async (_id, decision, field) => {
  await paid();
  await office.flags('A', { person: 'No' });
  expect((await refusedTransfer(decision)).field).toEqual(['items', 0, field]);
});

test('TAP-C16 a debt that bears interest waits for its rate, and then transfers by itself with the rate of the day of payment', async () => {
  await paid();
  await office.flags('A', { person: 'No' });
  office.calendar.today = '2007-10-01';
  await office.run(startDay, {});
  expect((await refusedTransfer()).message).toContain('rate for 05/15/2007');
  await books.rate('prompt-payment', '0.0525', '2007-01-01', '2007-06-30');
  await books.rate('value-of-funds', '0.04', '2007-01-01', '2007-06-30');
  office.calendar.today = '2007-10-02';
  await office.run(startDay, {});
  expect(await office.rows(receivables)).toMatchObject([
    { disbursedOn: '2007-05-15', programRate: { value: '0.0525' } },
  ]);
});

test.each([[{ basis: '10-428' }], [{ interestWaiver: 'returned check' }]])(
  'TAP-C16 no interest runs from payment with %j',
  async (decision) => {
    await paid();
    await office.flags('A', { person: 'No' });
    await office.transfer(decision);
    expect(await office.rows(receivables)).toMatchObject([{ principal: '750.00', disbursedOn: null }]);
  },
);

test('TAP-C16 what is waived is not found again, and is not paid a second time when it is earned again', async () => {
  const id = await paid();
  await office.redo(id, costing(200));
  await office.transfer({ parts: owes('400'), adjustmentReason: '3' });
  await office.flags('A', { agi: null });
  expect([await debts(), await office.overpayments()]).toEqual([['10-428 400.00'], []]);
  expect((await office.rows(receivables))[0].history.at(-1).what).toContain(
    'from $600.00 to $400.00 (reason 3, Finality rule)',
  );
  await office.isSound();
  await office.redo(id, costing(1000));
  expect(await office.unsigned()).toEqual(['400.00']);
  await office.certifyAndSign();
  await office.redo(id, costing(800));
  expect(await office.overpayments()).toMatchObject([{ amount: '150.00' }]);
  expect(await office.report('producer-history', ['Net'])).toEqual(['750.00', '-400.00', '400.00']);
  await office.isSound();
});

test.each([
  ['up is owed, and is not paid back', '700', ['10-428 100.00', '10-428 600.00']],
  ['to nothing leaves a withdrawn debt', '0', ['10-428 0.00']],
])('TAP-C16 an amount adjusted %s', async (_name, amount, expected) => {
  await office.redo(await paid(), costing(200));
  await office.transfer({ parts: owes(amount), adjustmentReason: '9' });
  await office.flags('A', { agi: null });
  expect([await debts(), await office.unsigned(), await office.overpayments()]).toEqual([expected, [], []]);
  await office.isSound();
});

test('TAP-C16 TAP-C18 a joint operation’s debt is adjusted only through its members, who have histories of their own', async () => {
  await partnership();
  await paid('G');
  await office.flags('B', { ad1026: 'Not Filed' });
  expect((await office.overpayments())[0].parts).toEqual([...owes('0.00'), ...owes('300.00', 'B')]);
  expect((await refusedTransfer({ parts: owes('100', 'G'), adjustmentReason: '1' })).cure).toContain(
    'through its members',
  );
  await office.transfer({ basis: '10-428', parts: owes('100', 'B'), adjustmentReason: '1' });
  expect(
    await office.report('producer-history', ['Name and address', 'Type', 'Basis', 'Net'], {
      producerIds: ['B'],
    }),
  ).toEqual(['G|CHK||750.00', '- B|||300.00', 'G|RECV|10-428|-100.00', '- B|||-300.00']);
});

test('TAP-C17 a receivable raised in error is canceled, and curing the record pays nothing twice', async () => {
  const id = await paid();
  await office.redo(id, costing(200));
  const [debtId] = await office.transfer();
  await office.run(withdrawDebt, { debtId, reason: 'A receipt was overlooked' });
  await office.redo(id, costing(1000));
  expect([await office.unsigned(), await office.overpayments()]).toEqual([[], []]);
  expect(await office.report('producer-history', ['Type', 'Net'])).toEqual([
    'CHK|750.00',
    'RECV|-600.00',
    'C/RECV|600.00',
  ]);
  await office.isSound();
});

test('TAP-C16 what was added on review is not claimed again when the record catches up', async () => {
  const id = await paid();
  await office.redo(id, costing(800));
  await office.transfer({ parts: owes('450'), adjustmentReason: '9' });
  await office.redo(id, costing(200));
  expect((await refusedTransfer({ parts: owes('301'), adjustmentReason: '9' })).message).toContain(
    'Only $300.00',
  );
  await office.transfer();
  // $750 was paid and $150 is earned.
  expect(await debts()).toEqual(['10-428 150.00', '10-428 150.00', '10-428 300.00']);
  await office.redo(id, costing(100));
  await office.transfer();
  expect(await debts()).toContain('10-428 75.00');
  await office.isSound();
});
