import { keysOf, sortBy } from '../../kernel/collections.ts';
import { defineQuery } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { type Decimal, decimal, type Money, toMoney } from '../../kernel/money.ts';
import { type Calendar, loadCalendar } from '../codes/periods.ts';
import { loadCodes, rowWith } from '../codes/tables.ts';
import { loadVendors } from '../vendors/records.ts';
import { allVouchers, describeVouchers } from '../vouchers/queries.ts';
import {
  ACCUMULATORS,
  added,
  asAllotment,
  availableAllotment,
  availableAppropriation,
  availableCash,
  COLUMNS,
  type Column,
  type ControlFile,
  cashBalance,
  documentBalance,
  netAppropriation,
  type Totals,
} from './accumulators.ts';
import { type Control, loadControls, nameOfControl, totalsIn, withMoves } from './controls.ts';

/** The balances worked out from each file's totals. The last is the one that limits spending. */
const BALANCES: Readonly<Record<ControlFile, Readonly<Record<string, (totals: Totals) => Decimal>>>> = {
  appropriation: {
    'Net appropriation': netAppropriation,
    Allotted: (totals) => decimal(asAllotment(totals).allotted),
    Used: (totals) => added(totals, 'accrued', 'disbursed', 'encumbrances'),
    'Available appropriation': availableAppropriation,
    'Available allotment': availableAllotment,
  },
  cash: { 'Cash balance': cashBalance, 'Available cash': availableCash },
  document: { Balance: documentBalance },
};

export type StatusLine = { readonly label: string; readonly isBalance: boolean } & Readonly<
  Record<Column, Money>
>;

/** Every total and balance of a record, for the current month, the prior month and the prior year (ACC-14). */
function statusOf(control: Control, calendar: Calendar): StatusLine[] {
  const totals = COLUMNS.map((column) => [column, totalsIn(control, column, calendar)] as const);
  const line = (label: string, isBalance: boolean, figure: (own: Totals) => Decimal): StatusLine => ({
    ...(Object.fromEntries(totals.map(([column, own]) => [column, toMoney(figure(own))])) as Record<
      Column,
      Money
    >),
    label,
    isBalance,
  });
  const names = keysOf(ACCUMULATORS).filter((name) => ACCUMULATORS[name].file === control.file);
  return [
    ...names.map((name) => line(ACCUMULATORS[name].label, false, (own) => added(own, name))),
    ...Object.entries(BALANCES[control.file]).map(([label, figure]) => line(label, true, figure)),
  ];
}

export const controlList = defineQuery('accounts.controls', async (view, _input: null) => {
  const [calendar, codes, vendors] = [
    await loadCalendar(view),
    await loadCodes(view),
    await loadVendors(view),
  ];
  return [...(await loadControls(view)).values()].map((control) => {
    const { file, fund, program, document } = control;
    const vendorName = vendors.get(document?.vendorId ?? '')?.name ?? '';
    const title = document
      ? [vendorName, document.description].filter(Boolean).join(', ')
      : (rowWith(codes.of(file === 'cash' ? 'fund' : 'program'), file === 'cash' ? fund : program)?.title ??
        '');
    return { ...control, name: nameOfControl(control), title, status: statusOf(control, calendar) };
  });
});

/** One record, with its documents and every posting that made its balance. */
export const controlFile = defineQuery('accounts.control', async (view, { id }: { id: string }) => {
  const all = await controlList.run(view, null);
  const control = all.find((one) => one.id === id);
  if (!control) return null;
  const isOwn = (move: { control: string }): boolean => move.control === id;
  const posting = (await allVouchers(view)).filter(({ postings }) =>
    postings.some(({ moves }) => moves.some(isOwn)),
  );
  const limiting = Object.values(BALANCES[control.file]).at(-1) ?? documentBalance;
  const activity = (await describeVouchers(view, posting)).flatMap(
    ({ id: voucherId, name, vendorName, checks, postings }) =>
      postings.flatMap(({ on, period, moves }) => {
        const own = moves.filter(isOwn);
        const moved = own
          .map(({ accumulator, amount }) => `${ACCUMULATORS[accumulator].label} ${formatMoney(amount)}`)
          .join('; ');
        const check = checks.at(-1)?.number ?? '';
        return own.length > 0
          ? [
              {
                voucherId,
                name,
                vendorName,
                check,
                on,
                period,
                moved,
                effect: toMoney(limiting(withMoves({}, own))),
              },
            ]
          : [];
      }),
  );
  const isUnder = (other: Control): boolean =>
    other.file === 'document' &&
    other.fund === control.fund &&
    other.fundingYear === control.fundingYear &&
    (control.file === 'cash' || other.program === control.program);
  return {
    ...control,
    activity: sortBy(
      activity,
      ({ on }) => on,
      ({ name }) => name,
    ),
    documents: control.document ? [] : all.filter(isUnder),
  };
});
