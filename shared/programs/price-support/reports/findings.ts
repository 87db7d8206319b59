import { type DebtRow, debtList } from '../../../finance/debts/queries.ts';
import { DEBT_STATES } from '../../../finance/debts/stages.ts';
import { groupBy } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { type Money, NO_MONEY, toMoney } from '../../../kernel/money.ts';
import type { RecordLink } from '../../../kernel/refusal.ts';
import { loadNames } from '../../../producers/names.ts';
import { amountColumn, type Column, column } from '../../../reports/grid.ts';
import { defineReport, isInDates, type Report, type ReportFilter } from '../../../reports/report.ts';
import { sumOf } from '../arithmetic/rounding.ts';
import { LDP_TYPES, linkToLdp, nameOfLdp } from '../ldp/records.ts';
import { denialsIn } from '../model/benefits.ts';
import { linkToLoan, nameOfLoan, partIdOf, standing } from '../model/loan.ts';
import type { Gain, Violation } from '../model/transaction.ts';
import { gainColumns } from '../views/describe.ts';
import { typeOfLoan } from '../views/rows.ts';
import { group, ldpsIn, loansIn } from './subjects.ts';

export const DEBT_COLUMNS: readonly Column<DebtRow>[] = [
  column('Reason', 'text', ({ reason }) => reason, { weight: 2.6 }),
  column('State', 'text', ({ state }) => DEBT_STATES[state]),
  column('Demanded', 'date', ({ terms }) => terms?.notifiedOn ?? ''),
  amountColumn('Amount', ({ principal }) => principal),
  amountColumn('Owed today', ({ payoff }) => payoff.total),
];

async function unpaidDebts(view: View): Promise<DebtRow[]> {
  return (await debtList.run(view, {})).filter(
    ({ link, payoff }) => (link?.to === 'loan' || link?.to === 'ldp') && payoff.total !== NO_MONEY,
  );
}

const debts = defineReport<DebtRow>({
  id: 'loan-debts',
  group,
  title: 'Loan and LDP Debts',
  description: 'Receivables, overdisbursements, overpayments and damages that are unpaid',
  ignores: ['program', 'references'],
  load: async (view, filter) =>
    (await unpaidDebts(view)).filter(
      ({ year, debtorId, establishedOn }) =>
        year === filter.year &&
        isInDates(establishedOn, filter) &&
        (filter.producerIds.length === 0 || filter.producerIds.includes(debtorId)),
    ),
  columns: [
    column('Debtor', 'text', ({ debtorName }) => debtorName, { weight: 1.6 }),
    column('For', 'text', ({ reference }) => reference),
    ...DEBT_COLUMNS,
  ],
  sort: [({ reference }) => reference],
  link: ({ id }) => ({ to: 'debt', id }),
});

interface Found extends Violation {
  readonly producer: string;
  readonly name: string;
  readonly type: string;
  readonly commodity: string;
  readonly link: RecordLink;
}

/** A violation is outstanding while any debt of its loan or LDP is unpaid. Damages are shown as they now stand. */
async function loadViolations(view: View, filter: ReportFilter): Promise<Found[]> {
  const all = await debtList.run(view, {});
  const owing = new Set(all.filter(({ payoff }) => payoff.total !== NO_MONEY).map(({ link }) => link?.id));
  const damagesNow = (id: string): Money => all.find((debt) => debt.id === id)?.principal ?? NO_MONEY;
  const ofLoans = (await loansIn(view, filter))
    .filter(({ id }) => owing.has(id))
    .flatMap((loan) => {
      const about = {
        producer: loan.contactName,
        name: nameOfLoan(loan),
        type: typeOfLoan(loan),
        commodity: loan.application.commodity,
        link: linkToLoan(loan),
      };
      return standing(loan).flatMap((one) =>
        one.violation ? [{ ...one.violation, ...about, damages: damagesNow(partIdOf(one, 'debts', 1)) }] : [],
      );
    });
  const ofLdps = (await ldpsIn(view, { ...filter, from: null, to: null }))
    .filter(({ id, lines }) => owing.has(id) || lines.some(({ overpayment }) => overpayment))
    .flatMap((ldp) => {
      const about = {
        producer: ldp.contactName,
        name: nameOfLdp(ldp),
        type: LDP_TYPES[ldp.request.type],
        commodity: ldp.request.commodity,
        link: linkToLdp(ldp),
      };
      return ldp.violations.map((violation) => ({ ...violation, ...about }));
    });
  return [...ofLoans, ...ofLdps].filter(({ discoveredOn }) => isInDates(discoveredOn, filter));
}

const violations = defineReport<Found>({
  id: 'loan-violations',
  group,
  title: 'Outstanding Violations',
  description: 'Shortages and violations on which something is still owed',
  ignores: ['program'],
  load: loadViolations,
  columns: [
    column('Producer', 'text', ({ producer }) => producer, { weight: 1.6 }),
    column('Number', 'text', ({ name }) => name),
    column('Type', 'text', ({ type }) => type, { weight: 1.4 }),
    column('Commodity', 'text', ({ commodity }) => commodity),
    column('Good faith', 'text', ({ isGoodFaith }) => (isGoodFaith ? 'Yes' : 'No'), { weight: 0.7 }),
    column('Offense', 'text', ({ offense }) => offense ?? '-', { weight: 0.7 }),
    column('Quantity', 'number', ({ quantity }) => quantity),
    amountColumn('Amount', ({ amount }) => amount),
    amountColumn('Damages', ({ damages }) => damages),
    column('Discovered', 'date', ({ discoveredOn }) => discoveredOn),
    column('Demanded', 'date', ({ demandedOn }) => demandedOn ?? ''),
  ],
  sort: [({ producer }) => producer, ({ name }) => name],
  link: ({ link }) => link,
});

interface GainRow extends Gain {
  readonly label: string;
  readonly detail: readonly GainRow[];
}

async function loadGains(view: View, filter: ReportFilter): Promise<GainRow[]> {
  const ofLoans = (await loansIn(view, filter)).flatMap((loan) =>
    standing(loan)
      .filter(({ on }) => isInDates(on, filter))
      .flatMap(({ gains }) => gains.map((gain) => ({ ...gain, label: nameOfLoan(loan), detail: [] }))),
  );
  const ofLdps = (await ldpsIn(view, filter)).flatMap((ldp) =>
    ldp.lines.flatMap(({ id, payeeId, gross, earned, reductions, approvedOn }) =>
      approvedOn && typeof gross === 'string'
        ? [
            {
              producerId: payeeId,
              lineId: id,
              gross,
              allowed: earned,
              ...denialsIn(reductions),
              label: nameOfLdp(ldp),
              detail: [],
            },
          ]
        : [],
    ),
  );
  const all = [...ofLoans, ...ofLdps].filter(
    ({ producerId }) => filter.producerIds.length === 0 || filter.producerIds.includes(producerId),
  );
  const nameOf = await loadNames(
    view,
    all.map(({ producerId }) => producerId),
  );
  return [...groupBy(all, ({ producerId }) => producerId)].map(([producerId, detail]) => {
    const total = (figure: 'gross' | 'allowed' | 'deniedByLimit' | 'deniedOtherwise'): Money =>
      toMoney(sumOf(detail, (row) => row[figure]));
    const totals = {
      gross: total('gross'),
      allowed: total('allowed'),
      deniedByLimit: total('deniedByLimit'),
      deniedOtherwise: total('deniedOtherwise'),
    };
    return { producerId, lineId: '', ...totals, label: nameOf(producerId), detail };
  });
}

const marketGain = defineReport<GainRow>({
  id: 'market-gain',
  group,
  title: 'Market Gain and LDPs by Producer',
  description:
    'What was allowed and denied, with each loan and LDP beneath. Each producer opens to their limit',
  ignores: ['program'],
  load: loadGains,
  columns: gainColumns(({ label }) => label),
  sort: [({ label }) => label],
  beneath: ({ detail }) => detail,
  link: ({ producerId }) => ({ to: 'limit', id: producerId }),
});

export const FINDING_REPORTS: readonly Report[] = [debts, violations, marketGain];
