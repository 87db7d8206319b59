import { describe, expect, test } from 'vitest';
import { customerStatement } from '#shared/casework/customer-statement';
import { readinessLetters } from '#shared/casework/readiness/letters';
import { readiness } from '#shared/casework/readiness/readiness';
import { reviewFlags } from '#shared/casework/reviews/flags';
import { recordReview } from '#shared/casework/reviews/records';
import { drawYearEndReview, yearEndReview } from '#shared/casework/reviews/year-end';
import { drawSample } from '#shared/farms/sample';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { publishCornRate, wordsOf } from '../../support/areas/farms.ts';
import { cuts } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

const year = 2023;

/** A lacks an income certification, and is in a partnership both directly and through a corporation. */
async function family({ corporation = {} } = {}) {
  const desk = await createOffice();
  await desk.program();
  await desk.producer('A', { paperwork: { agi: null } });
  await desk.producer('B');
  await desk.producer('Corp', {
    type: 'corporation',
    members: { A: '0.5', B: '0.5' },
    paperwork: corporation,
  });
  await desk.producer('Firm', { type: 'general partnership', members: { A: '0.4', Corp: '0.6' } });
  return desk;
}

async function gapsIn(desk) {
  const { producers } = await desk.ask(readiness, { year });
  return producers.flatMap(({ id, gaps }) => gaps.map(({ label, held }) => `${id}: ${label} ${held}`));
}

describe('readiness', () => {
  test('gives the dollars a form holds up through every entity, as the payment process does', async () => {
    const desk = await family();
    await desk.pay('A', 1000);
    expect(cuts(await desk.pay('Firm', 10000))).toEqual(['A AGI 4000.00', 'A AGI 3000.00']);
    const link = { to: 'producer', id: 'A', year, edit: 'eligibility' };
    expect(await desk.ask(readiness, { year })).toMatchObject({
      held: '8000.00',
      producers: [{ id: 'A', held: '8000.00', gaps: [{ held: '8000.00', through: ['Firm'], link }] }],
    });
    await desk.paperwork('A');
    expect(await desk.ask(readiness, { year })).toEqual({ held: '0.00', producers: [] });
  });

  test('shows a form that another failure hides, and counts the same dollars once', async () => {
    const desk = await family({ corporation: null });
    await desk.pay('Firm', 10000);
    expect(await gapsIn(desk)).toEqual([
      'A: Adjusted gross income 7000.00',
      'Corp: No eligibility record 6000.00',
    ]);
    expect((await desk.ask(readiness, { year })).held).toBe('10000.00');
  });

  test('covers a contract that is not approved, even before its rate is published', async () => {
    const desk = await family();
    await desk.enroll('1', 'A', [{ baseAcres: '100' }], { acreageReportedOn: null });
    const [early] = (await desk.ask(readiness, { year })).producers;
    expect(early.gaps).toContainEqual(
      expect.objectContaining({ label: 'Adjusted gross income', held: '0.00', hasUnpriced: true }),
    );
    await publishCornRate(desk);
    expect(await gapsIn(desk)).toEqual([
      'A: Acreage not reported 5100.00',
      'A: Adjusted gross income 5100.00',
      'A: Signature 5100.00',
    ]);
    expect((await desk.ask(readiness, { year })).producers[0].held).toBe('5100.00');
  });

  test('writes a page to each producer with a form to file, and none to one whose form failed', async () => {
    const desk = await family({ corporation: null });
    await desk.paperwork('B', { agi: 'Not Met' });
    await desk.pay('Firm', 10000);
    const { sections } = await desk.ask(readinessLetters, { year, producerIds: ['A', 'B', 'Corp'] });
    expect(sections).toEqual([
      { startsPage: true, text: expect.stringMatching(/Dear A:.*\$7,000\.00.*CCC-941.*payments to Firm/s) },
      { startsPage: true, text: expect.stringMatching(/Dear Corp:.*AD-1026.*CCC-902.*CCC-941/s) },
    ]);
  });
});

describe('reviews', () => {
  test('FIN-V10 flags a member who has died, with their share', async () => {
    const desk = await createOffice();
    await desk.program();
    await desk.producer('A', { deathDate: '2023-02-01' });
    await desk.producer('Unpaid', { deathDate: '2020-02-01' });
    await desk.producer('B');
    await desk.producer('Firm', { type: 'general partnership', members: { A: '0.25', B: '0.75' } });
    await desk.pay('Firm', 1000);
    expect(await desk.ask(reviewFlags, { year })).toMatchObject([
      { producerId: 'A', kind: 'death', amount: '250.00', review: null },
    ]);
  });

  test('flags an estate of unknown age, and again each year once it is over two years old', async () => {
    const desk = await createOffice();
    await desk.producer('E', { type: 'estate' });
    for (const inYear of [2023, 2024]) await Object.assign(desk, { year: inYear }).farm('1', 'E');
    expect((await desk.ask(reviewFlags, { year }))[0].why).toContain('not on file');
    const entry = { producerId: 'E', kind: 'estate', diedOn: '2021-01-05', finding: 'In probate' };
    await desk.run(recordReview, { ...entry, year });
    expect(await desk.ask(reviewFlags, { year })).toEqual([]);
    expect(await desk.ask(reviewFlags, { year: 2024 })).toMatchObject([
      { why: expect.stringContaining('more than 2'), review: null },
    ]);
    await desk.run(recordReview, { ...entry, year: 2024 });
    expect((await desk.ask(reviewFlags, { year: 2024 }))[0].review.finding).toBe('In probate');
    expect((await desk.refusal(recordReview, { ...entry, year, finding: 'Closed' })).message).toContain(
      'already recorded',
    );
  });

  test('FIN-19 samples new and changed joint operations paid above the threshold, repeatably', async () => {
    const desk = await createOffice();
    await desk.program();
    await desk.people('A', 'B');
    const halves = { A: '0.5', B: '0.5' };
    for (const id of ['New', 'Changed', 'Same', 'Small', 'Corp']) {
      await desk.producer(id, { type: id === 'Corp' ? 'corporation' : 'joint venture', members: halves });
      await desk.pay(id, id === 'Small' ? 10000 : 20000);
    }
    desk.year = 2022;
    await desk.members('Same', halves);
    await desk.members('Changed', { A: '0.6', B: '0.4' });
    expect((await desk.refusal(drawYearEndReview, { year })).message).toContain('No new or changed');
    await desk.certifyAndSign();
    await desk.run(drawYearEndReview, { year });
    const { draws, rows } = await desk.ask(yearEndReview, { year });
    expect(draws[0].candidates).toEqual(['Changed', 'New']);
    expect(rows.map((row) => row.producerId)).toEqual(drawSample(draws[0].seed, ['New', 'Changed'], '0.25'));
    expect((await desk.refusal(drawYearEndReview, { year })).message).toContain('No other');
  });
});

describe('customer statement', () => {
  test("lists farms, contracts, payments, limit used and debts, and not another member's failure", async () => {
    const desk = await family();
    await desk.program({ code: 'CAPPED', limit: '50000' });
    await desk.enroll('7', 'B', [{ baseAcres: '100' }]);
    await desk.pay('Firm', 10000, { program: 'CAPPED' });
    await desk.pay('B', 2000, { program: 'CAPPED' });
    await desk.certifyAndSign();
    const line = await desk.pay('B', 1500, { program: 'CAPPED' });
    await desk.run(transferOverpayments, { items: [{ lineId: line.id, amount: '500.00' }] });

    const printout = await desk.ask(customerStatement, { id: 'B', year });
    const cells = (title) =>
      printout.sections.find((section) => section.title?.startsWith(title)).grid.rows.map((row) => row.cells);
    expect(cells('Farms')).toEqual([['7', 'Operator', '2023-07-01', '8000', '0']]);
    expect(cells('Contracts')).toEqual([['ARC/PLC', 'Farm 7', 'Needs signatures']]);
    expect(cells('Payments')).toEqual([['CAPPED, R1', '1500.00', '0.00', '1500.00', '1500.00']]);
    expect(cells('Payment limit')[0].slice(2)).toEqual(['4500.00', '0.00', '45500.00']);
    expect(cells('Debts')[0].at(-1)).toBe('500.00');
    expect(wordsOf(printout)).not.toMatch(/CCC-941|\d{9}/);
  });

  test('PAY-V5 shows no amount, and not $0, for a payment whose rate is unknown', async () => {
    const desk = await family();
    await desk.enroll('7', 'B', [{ baseAcres: '100' }]);
    await desk.approveAll();
    const { sections } = await desk.ask(customerStatement, { id: 'B', year });
    expect(sections.find(({ title }) => title === 'Payments').grid.rows).toEqual([
      { cells: ['ARC-CO, Farm 7, Corn (cannot be figured yet)', '', '0.00', '', '0.00'] },
    ]);
  });
});
