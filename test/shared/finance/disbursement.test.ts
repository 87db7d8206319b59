import nacha from '@midlandsbank/node-nacha';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { amountInWords } from '#shared/finance/disbursement/check-page';
import { disburse, recordReturn, reissue, settleRun, stopCheck } from '#shared/finance/disbursement/commands';
import { bankFile, checkPrintout, runList } from '#shared/finance/disbursement/queries';
import { readPaidList, reconcileChecks, reconciledItems } from '#shared/finance/disbursement/reconcile';
import { payeeFile } from '#shared/finance/payees/queries';
import { update } from '#shared/kernel/store/draft';
import { disbursementHolds } from '#shared/office/disbursement-hold';
import { openBooks } from '../../support/areas/finance.ts';
import { textFile } from '../../support/reference-data.ts';

let office;
let books;
beforeEach(async () => {
  ({ office, books } = await openBooks());
});
afterEach(() => office.isSound());

const latestRun = async () => ({ runId: (await office.ask(runList))[0].id });
const latestFile = async () => (await office.ask(bankFile, await latestRun())).text;
const total = (numbers) => numbers.reduce((sum, number) => sum + Number(number), 0);

describe('bank files', () => {
  test('FIN-C5 another parser reads the file back, and its counts, hashes, totals and check digits are right', async () => {
    await office.producer('C', { name: 'Ñandú "Quoted" 農場 and a very long name', firstName: 'José' });
    await office.producer('D', { type: 'corporation', members: { A: '1' } });
    await books.account('A', '11112222');
    await books.account('B', '00000000000000042', { type: 'savings', prenote: true });
    await books.account('C', '33334444', { type: 'savings', routing: '999999992' });
    await books.account('D', '55556666');
    await office.pay('A', '1234.56');
    await office.pay('C', '0.07');
    await books.payOut('D', '50000');

    const text = await latestFile();
    const records = text.split('\r\n').slice(0, -1);
    expect([records.length, records.every((record) => /^[ -~]{94}$/.test(record))]).toEqual([20, true]);
    expect(records.map((record) => record[0]).join('')).toBe('15666856856899999999');
    expect(records.slice(13)).toEqual(Array(7).fill('9'.repeat(94)));

    const { file, batches } = nacha.from(text).data;
    const entries = batches.flatMap((batch) =>
      batch.entries.map((entry) => [
        batch.entryClassCode,
        Number(entry.transactionCode),
        entry.dfiAccount,
        entry.amount,
      ]),
    );
    expect(entries).toEqual([
      ['PPD', 22, '11112222', 123_456],
      ['PPD', 32, '33334444', 7],
      ['PPD', 33, '00000000000000042', 0],
      ['CCD', 22, '55556666', 5_000_000],
      ['CCD', 27, '55500011', 5_123_463],
    ]);
    expect(batches[0].entries[1].receivingCompanyName).toBe('JOSE NANDU "QUOTED"');
    for (const { entries, footer } of batches) {
      expect(Number(footer.entryHash)).toBe(total(entries.map((entry) => entry.receivingDFIIdentification)));
      expect(footer.totalDebit + footer.totalCredit).toBe(total(entries.map((entry) => entry.amount)));
      expect(footer.entryAndAddendaCount).toBe(entries.length);
    }
    expect(file.footer).toMatchObject({
      batchCount: 3,
      blockCount: 2,
      entryAndAddendaCount: 5,
      entryHash: 3 * 12_345_678 + 2 * 99_999_999,
      totalDebit: 5_123_463,
      totalCredit: 5_123_463,
    });
    const details = records.filter((record) => record[0] === '6');
    for (const record of details)
      expect(total([...record.slice(3, 12)].map((digit, place) => digit * '371'[place % 3])) % 10).toBe(0);
    expect(new Set(details.map((record) => record.slice(79))).size).toBe(5);
  });

  test('FIN-C5 releasing twice pays once, and the file made twice is the same file', async () => {
    await books.account('A');
    const payableIds = await books.payOut('A', 100);
    const first = await latestFile();
    office.calendar.today = '2021-02-01';
    await books.account('A', '77777');
    expect(await office.run(disburse, { payableIds })).toEqual({ count: 0 });
    await office.run(settleRun, await latestRun());
    expect([await latestFile(), await books.register()]).toMatchObject([first, [{ state: 'settled' }]]);
    expect((await books.balances()).cash).toBe('99999900.00');
  });

  test('FIN-C5 nothing leaves unsigned, during a hold, or to an account that the signer never saw', async () => {
    await books.account('A');
    await office.pay('A', 100);
    const payableIds = (await office.payables()).map(({ id }) => id);
    expect((await office.attempt(disburse, { payableIds })).refusals[0].message).toMatch(
      /does not have it as signed/,
    );
    await office.certifyAndSign();
    await books.account('A', '66666');
    await update(office.store, async (draft) =>
      draft.put(disbursementHolds, { county: office.county, since: '2021-01-04', reason: 'Restored.' }),
    );
    expect((await office.refusal(disburse, { payableIds })).message).toMatch(/has been held/);
    await update(office.store, async (draft) => draft.remove(disbursementHolds, office.county));
    await books.release();
    expect(await books.register()).toMatchObject([{ account: null, state: 'issued' }]);
  });

  test('FIN-C5 a returned deposit stops its account and awaits reissue, still signed', async () => {
    await books.account('A');
    await books.payOut('A', 100);
    const [{ id: disbursementId }] = await books.register();
    await office.run(recordReturn, { disbursementId, reason: 'R02' });
    expect([await office.payables('signed'), (await books.balances()).payables]).toMatchObject([
      [{ state: 'signed' }],
      '-100.00',
    ]);
    await office.pay('A', 5, { reference: 'R2' });
    expect((await office.payables())[0].splits[0].account).toBeNull();

    await books.account('A', '98765');
    const again = { disbursementId, accountId: (await office.ask(payeeFile, { id: 'A' })).account.id };
    expect((await office.refusal(reissue, again)).message).toMatch(/You recorded this account/);
    await office.run(reissue, again, 'colleague');
    expect(await latestFile()).toContain('98765 ');
    expect((await office.refusal(reissue, again, 'colleague')).message).toMatch(/already reissued/);
  });
});

describe('checks', () => {
  test('FIN-C6 a check is reissued only once stopped, under a new number, and is not printed again', async () => {
    await books.payOut('A', '1250.50');
    const run = await latestRun();
    const printed = (await office.ask(checkPrintout, run)).placed[0].map(({ text }) => text);
    expect(printed).toEqual(
      expect.arrayContaining([
        'No. 20027000001',
        '***$1,250.50',
        'ONE THOUSAND TWO HUNDRED FIFTY AND 50/100 DOLLARS ***',
      ]),
    );
    const [{ id: disbursementId }] = await books.register();
    expect((await office.refusal(reissue, { disbursementId })).message).toMatch(/still stands/);
    await office.run(stopCheck, { disbursementId, how: 'void', reason: 'Jammed' });
    await office.run(reissue, { disbursementId });
    office.calendar.today = '2022-01-05';
    expect((await books.register()).map(({ number, state, isStale }) => [number, state, isStale])).toEqual([
      ['20027000001', 'void', false],
      ['20027000002', 'issued', true],
    ]);
    await expect(office.ask(checkPrintout, run)).rejects.toThrow(/paid or stopped/);
  });

  test("FIN-C6 the bank's list is matched, and unknown, duplicate, canceled and wrong amounts are flagged", async () => {
    for (const reference of ['R1', 'R2', 'R3']) await books.payOut('A', 100, { reference });
    const idOf = async (number) => (await books.register()).find((check) => check.number === number).id;
    await office.run(stopCheck, {
      disbursementId: await idOf('20027000002'),
      how: 'canceled',
      reason: 'Lost',
    });
    const rows = [
      '0020027000001,100',
      '20027000001,100',
      '20027000002,100',
      '20027000003,"$1,000.00"',
      '42,5',
    ];
    const items = await office.ask(
      readPaidList,
      textFile(
        'paid.csv',
        `Check number,Amount,Date paid\n${rows.map((row) => `${row},1/4/2021\n`).join('')}`,
      ),
    );
    await office.run(reconcileChecks, { items });
    expect((await office.ask(reconciledItems)).map(({ finding }) => finding)).toEqual([
      'Matched',
      'Duplicate',
      'Canceled',
      'Wrong amount',
      'Unknown',
    ]);
    expect((await office.refusal(reissue, { disbursementId: await idOf('20027000002') })).message).toMatch(
      /still stands/,
    );
    expect(
      (
        await office.refusal(stopCheck, {
          disbursementId: await idOf('20027000001'),
          how: 'void',
          reason: 'Late',
        })
      ).message,
    ).toMatch(/already paid/);
  });

  test.each([
    ['0.07', 'ZERO AND 07/100'],
    ['19.00', 'NINETEEN AND 00/100'],
    ['2000041.10', 'TWO MILLION FORTY-ONE AND 10/100'],
  ])('FIN-C6 %s is written out', (amount, words) => expect(amountInWords(amount)).toBe(`${words} DOLLARS`));
});
