import { beforeEach, describe, expect, test } from 'vitest';
import { cancelApplications } from '#shared/applications/life-cycle';
import { ratesFor } from '#shared/demo/areas/arc-plc-rates';
import { farms } from '#shared/farms/records';
import { payables } from '#shared/finance/payables';
import { receivables } from '#shared/finance/receivables';
import { deleteGross } from '#shared/payments/enter-gross';
import { lines } from '#shared/payments/lines';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { ownerships, producers } from '#shared/producers/records';
import { importRates } from '#shared/programs/arc-plc/rate-tables';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { saveFindings } from '#shared/subsidiary/save-findings';
import { fileReportRows, link, standingOf, twoCounties } from '../../support/areas/subsidiary.ts';
import { CLAY, CLOUD, cuts } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

let office;
const MERGE = { survivorId: 'Kept', duplicateId: 'Twin' };

async function merge() {
  await office.run(mergeProducers, MERGE);
  await office.isSound();
}

beforeEach(async () => {
  office = await createOffice();
  await office.program({ limit: '1000' });
  await office.people('Kept', 'Twin');
});

describe('FIN-C16 a merge', () => {
  test('leaves one limit, cutting the newest payment, and the same amount entered again pays nothing', async () => {
    const [older, newer] = [
      await office.pay('Twin', 700),
      await office.pay('Kept', 700, { reference: 'R2' }),
    ];
    await office.certifyAndSign();
    await merge();
    expect([await office.line(older), await office.line(newer)]).toMatchObject([
      { payeeId: 'Kept', earned: '700.00', overpayment: null },
      { earned: '300.00', overpayment: { amount: '400.00', reason: 'LIMIT' } },
    ]);
    expect((await office.pay('Kept', 700)).id).toBe(older.id);
    expect([await office.payables(), (await office.rows(lines)).length]).toEqual([[], 2]);
    await expect(office.pay('Twin', 1)).rejects.toThrow('was merged into another');
  });

  test('moves a paid contract without paying again, and canceling it still recovers the money', async () => {
    await office.run(importRates, ratesFor(CLAY));
    await office.allot('2837', '100000');
    await office.allot('2838', '100000');
    await office.enroll('1', 'Twin', [{ baseAcres: '100', crop: 'Soybeans' }]);
    await office.approveAll();
    await office.certifyAndSign();
    const [paid] = await office.rows(lines);
    expect(Number(paid.settled)).toBeGreaterThan(0);
    await merge();
    expect(await office.rows(lines)).toMatchObject([
      { id: paid.id, payeeId: 'Kept', earned: paid.earned, state: 'submitted' },
    ]);
    expect(await office.rows(payables)).toHaveLength(1);
    expect((await office.rows(farms))[0].operatorId).toBe('Kept');
    await office.run(cancelApplications, {
      items: await office.contractItems('approved'),
      on: office.calendar.today,
      reason: 'Sold',
    });
    expect((await office.line(paid)).overpayment.amount).toBe(paid.earned);
  });

  test('is refused while both hold the same amount, and afterward the debt for it is the survivor’s', async () => {
    const [twice] = [await office.pay('Twin', 100), await office.pay('Kept', 100)];
    await office.certifyAndSign();
    expect((await office.refusal(mergeProducers, MERGE)).message).toContain('is entered for both records');
    await office.run(deleteGross, { lineIds: [twice.id] });
    await office.run(transferOverpayments, { items: [{ lineId: twice.id, amount: '100' }] });
    await merge();
    await office.pay('Kept', 100);
    expect([await office.rows(receivables), await office.payables()]).toMatchObject([
      [{ debtorId: 'Kept', principal: '100.00' }],
      [],
    ]);
  });

  test('adds shares, keeps a failed check, and has an unsigned payment certified again', async () => {
    await office.people('Other');
    await office.producer('E', { type: 'corporation', members: { Kept: '0.2', Twin: '0.3', Other: '0.5' } });
    await office.pay('Twin', 50);
    await office.certifyAll();
    await office.paperwork('Twin', { napNoncompliance: 'Not Compliant' });
    await merge();
    expect((await office.rows(ownerships))[0].members).toMatchObject([
      { producerId: 'Kept', share: '0.5' },
      { share: '0.5' },
    ]);
    expect(await office.payables()).toMatchObject([{ payeeId: 'Kept', amount: '50.00', certified: null }]);
    expect(cuts(await office.pay('Kept', 10, { program: 'NAP' }))).toEqual(['Kept NAP_NONCOMPLIANCE 10.00']);
  });

  test('keeps a finding against either record', async () => {
    const findings = { Kept: { cropInsurance: 'I' }, Twin: { convertedWetland: 'N', wetlandYear: 2022 } };
    for (const [position, [producerId, after]] of Object.entries(findings).entries()) {
      await office.farm(String(position + 1), producerId);
      await office.run(saveFindings, { producerId, year: 2023, after });
    }
    await merge();
    expect((await standingOf(office, 'Kept')).flags).toMatchObject([
      { ...findings.Kept, ...findings.Twin, conservation: 'N' },
    ]);
  });

  test('reaches the other county, whose offline payment to the duplicate comes back unpaid', async () => {
    const { clay, cloud, sync } = await twoCounties(2023);
    await clay.people('Kept', 'Twin');
    await link(clay, 'Twin', CLOUD);
    await clay.pay('Kept', 800);
    await sync();
    const line = await cloud.pay('Twin', 800);
    await sync();
    await cloud.pay('Twin', 100, { reference: 'R2' });
    await clay.attempt(mergeProducers, MERGE);
    await sync();
    expect(await cloud.payables()).toMatchObject([
      { payeeId: 'Kept', amount: '200.00', parts: [{ sourceId: line.id }] },
    ]);
    expect((await cloud.exceptions()).map(({ reason }) => reason.message)).toContain(
      'This record of Twin was merged into another.',
    );
    expect((await cloud.rows(producers)).find(({ id }) => id === 'Kept').counties).toEqual([CLAY, CLOUD]);
  });
});

test('FIN-C16 FIN-V7 namesakes at one address are listed as possible duplicates', async () => {
  for (const [id, street] of [
    ['X', '1 Elm St.'],
    ['Y', '1 elm st'],
    ['Z', '9 Oak'],
  ])
    await office.producer(id, { name: 'Same', street });
  expect((await fileReportRows(office, 'duplicates')).map((row) => row[2])).toEqual([
    '1 Elm St.',
    '1 elm st',
  ]);
});
