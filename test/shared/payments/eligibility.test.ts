import { beforeEach, describe, expect, test } from 'vitest';
import { lineFile } from '#shared/payments/views/explain';
import { producers } from '#shared/producers/records';
import { editProducer } from '#shared/producers/save-producer';
import { CLOUD, cuts } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

let office;
beforeEach(async () => {
  office = await createOffice();
  await office.program({ limit: '1000' });
});

describe('structure', () => {
  test.each([
    ['TIN', { taxId: '' }],
    ['BUSINESS_TYPE', { type: 'federal' }],
    ['NO_ELIGIBILITY_RECORD', { paperwork: null }],
    ['NO_MEMBERS', { type: 'llc' }],
    ['NO_MEMBERS', { type: 'revocable trust' }],
  ])('PAY-09 %s costs the whole amount', async (code, facts) => {
    await office.producer('A', facts);
    const line = await office.pay('A', 100);
    expect([line.state, ...cuts(line)]).toEqual(['nonpayment', `A ${code} 100.00`]);
  });

  test.each([
    ['0.4899', ['G SHARES 100.00']],
    ['0.49', []],
    ['0.51', []],
    ['0.5101', ['G SHARES 100.00']],
  ])('PAY-05 shares of 0.5 and %s', async (share, expected) => {
    await office.people('A', 'B');
    await office.producer('G', { type: 'general partnership', members: { A: '0.5', B: share } });
    expect(cuts(await office.pay('G', 100))).toEqual(expected);
  });

  test('PAY-09 a changed business type must agree with the ownership record', async () => {
    await office.people('A');
    await office.producer('C', { type: 'corporation', members: { A: '1' } });
    const line = await office.pay('C', 100);
    const before = (await office.rows(producers)).find(({ id }) => id === 'C');
    await office.run(editProducer, { id: 'C', before, after: { ...before, taxId: '', businessType: 'llc' } });
    expect(cuts(await office.line(line))).toEqual(['C TYPE_MISMATCH 100.00']);
    await office.members('C', { A: '1' });
    expect(cuts(await office.line(line))).toEqual([]);
  });

  test('PAY-09 a member must be linked to the paying county', async () => {
    const cloud = await office.neighbor(CLOUD);
    await cloud.allot('TEST', '1000');
    await office.people('A');
    await office.producer('C', {
      type: 'corporation',
      members: { A: '1' },
      counties: [office.county, CLOUD],
    });
    expect(cuts(await cloud.pay('C', 100))).toEqual(['A NOT_LINKED 100.00']);
  });

  test('PAY-03 a church has no members, and is paid under a limit of its own', async () => {
    await office.producer('K', { type: 'church' });
    expect((await office.pay('K', 1500)).earned).toBe('1000.00');
  });
});

describe('checks', () => {
  test('PAY-10 the first failure carries the amount, and the rest are listed at $0', async () => {
    await office.producer('A', {
      paperwork: { agi: 'Not Met', conservation: 'Past Violation', ad1026: null, fraud: 'Unheard of' },
    });
    expect(cuts(await office.pay('A', 100))).toEqual([
      'A FRAUD 100.00',
      'A CONSERVATION 0.00',
      'A AD1026 0.00',
      'A AGI 0.00',
    ]);
  });

  test('PAY-10 a form that is not on file is told apart from one that fails', async () => {
    await office.producer('A', { paperwork: { ad1026: 'Affiliate Violation', agi: null } });
    const details = (await office.pay('A', 100)).reductions.map(({ detail }) => detail);
    expect(details).toEqual([
      'AD-1026 certification is "Affiliate Violation".',
      'The income certification (CCC-941) is not on file.',
    ]);
  });

  test.each([
    ['Compliant', 'Not Compliant', '0.00'],
    ['Not Met', 'Compliant', '100.00'],
    ['Compliant', 'Not Processed', '100.00'],
  ])('PAY-10 a certification of %s with an IRS result of %s earns %s', async (agi, agiIrsResult, earned) => {
    await office.producer('A', { paperwork: { agi, agiIrsResult } });
    expect((await office.pay('A', 100)).earned).toBe(earned);
  });

  test('PAY-11 joint-operation checks and the cropland factor stop at the first entity', async () => {
    await office.producer('A', { paperwork: { ad1026: null, activelyEngaged: 'No', croplandFactor: '0.5' } });
    await office.producer('B', { paperwork: { foreign: 'Pending' } });
    await office.producer('C', { type: 'corporation', members: { A: '0.5', B: '0.5' } });
    expect(cuts(await office.pay('C', 100))).toEqual(['B FOREIGN 50.00']);
  });

  test('PAY-06 a pass-through has no income test, limit or cap of its own', async () => {
    await office.people('A', 'B');
    await office.producer('G', {
      type: 'general partnership',
      members: { A: '0.5', B: '0.5' },
      paperwork: { agi: null },
    });
    expect(cuts(await office.pay('G', 2400))).toEqual(['A LIMIT 200.00', 'B LIMIT 200.00']);
  });

  test('PAY-11 substantive change tests partners, and contribution tests shareholders', async () => {
    await office.people('A', 'B');
    const members = { A: { share: '0.5', substantiveChange: 'N' }, B: { share: '0.5', contribution: null } };
    await office.producer('G', { type: 'general partnership', members });
    await office.producer('C', { type: 'corporation', members });
    expect(cuts(await office.pay('G', 100))).toEqual(['A SUBSTANTIVE_CHANGE 50.00']);
    expect(cuts(await office.pay('C', 100))).toEqual(['B CONTRIBUTION 50.00']);
  });

  test.each([
    ['NAP', ['A NAP_NONCOMPLIANCE 100.00', 'A AGI 0.00']],
    ['CFAP 2', ['A FOREIGN 100.00', 'A AGI 0.00']],
    ['MPP-Dairy', ['A FOREIGN 100.00']],
    ['TAAF', ['A FOREIGN 100.00', 'A ACTIVELY_ENGAGED 0.00', 'A AGI 0.00']],
  ])('PAY-11 a program like %s makes its own checks', async (like, expected) => {
    await office.program({ code: 'OTHER', like });
    await office.producer('A', {
      paperwork: { foreign: null, napNoncompliance: null, activelyEngaged: null, agi: null },
    });
    expect(cuts(await office.pay('A', 100, { program: 'OTHER' }))).toEqual(expected);
  });

  test('PAY-C4 PAY-C5 a member loses only their share, the trace links to the cure, and the cure pays it', async () => {
    await office.people('A');
    await office.producer('B', { paperwork: { agi: null } });
    await office.producer('C', { type: 'corporation', members: { A: '0.5', B: '0.49' } });
    await office.producer('G', { type: 'general partnership', members: { A: '0.01', C: '0.99' } });
    const line = await office.pay('G', 1000);
    const { nodes } = (await office.ask(lineFile, { id: line.id })).explained;
    expect(
      nodes.map((node) => [
        node.tier,
        node.producerId,
        node.ownershipShare,
        node.attributionShare,
        node.amountIn,
        node.amountOut,
      ]),
    ).toEqual([
      [1, 'G', '1', '1', '1000.00', '1000.00'],
      [2, 'A', '0.01', '0.01', '10.00', '10.00'],
      [2, 'C', '0.99', '0.99', '990.00', '990.00'],
      [3, 'A', '0.495', '0.5', '500.00', '500.00'],
      [3, 'B', '0.4851', '0.49', '490.00', '0.00'],
    ]);
    expect(nodes[4].reductions[0].link).toEqual({ to: 'producer', id: 'B', year: 2023, edit: 'eligibility' });
    await office.paperwork('B');
    expect((await office.line(line)).earned).toBe('1000.00');
  });
});

describe('regimes', () => {
  async function inYear(year) {
    office.year = year;
    await office.program({ limit: '1000' });
    await office.people('A', 'B');
  }

  test('PAY-08 before 2009 nobody inside an entity is limited, but each must be permitted', async () => {
    await inYear(2008);
    await office.producer('C', {
      type: 'corporation',
      members: { A: '0.6', B: { share: '0.4', permitted: 'D' } },
    });
    await office.pay('A', 1000);
    expect(cuts(await office.pay('C', 1000))).toEqual(['B NOT_PERMITTED 400.00']);
  });

  test.each([
    [2025, 'llc', 'usual', '1000.00'],
    [2026, 'llc', 'usual', '2000.00'],
    [2026, 'llc', 'corporation', '1000.00'],
    [2026, 'corporation', 'usual', '1000.00'],
    [2026, 'corporation', 'pass-through', '2000.00'],
  ])('PAY-07 in %i a two-owner %s (%s) can get %s', async (year, type, taxTreatment, earned) => {
    await inYear(year);
    await office.producer('E', { type });
    await office.members('E', { A: '0.5', B: '0.5' }, { taxTreatment });
    expect((await office.pay('E', 5000)).earned).toBe(earned);
  });
});

test("TAP-C10 whoever refuses a year's payments loses their own and their share of a joint operation's", async () => {
  await office.people('A', 'B');
  const members = { A: '0.25', B: '0.75' };
  await office.producer('G', { type: 'general partnership', members });
  await office.producer('E', { type: 'corporation', members });
  const paid = [await office.pay('A', 100), await office.pay('G', 400), await office.pay('E', 400)];
  await office.certifyAndSign();
  office.year = 2024;
  await office.paperwork('A', { refusesPayments: true });
  expect((await office.line(paid[0])).overpayment).toBeNull();

  office.year = 2023;
  await office.paperwork('A', { refusesPayments: true });
  const now = await Promise.all(paid.map((line) => office.line(line)));
  expect(now.map(cuts)).toEqual([['A REFUSED 100.00'], ['A REFUSED 100.00'], []]);
  expect(now[1].overpayment).toMatchObject({ amount: '100.00', reason: 'REFUSED' });
  const { explained } = await office.ask(lineFile, { id: paid[1].id });
  expect(explained.nodes[1].reductions[0].link).toEqual({
    to: 'producer',
    id: 'A',
    year: 2023,
    edit: 'eligibility',
  });
});
