import { ACCOUNTS, type Account } from '../../finance/ledger/accounts.ts';
import { lastDayOf } from '../../finance/ledger/journal.ts';
import { pick, unique } from '../../kernel/collections.ts';
import { formatDate, simplify } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { greater, toMoney, totalOf } from '../../kernel/money.ts';
import { LAST_MONTH, type Period, partsOfPeriod } from '../codes/periods.ts';
import { INTEREST_OBJECT } from '../codes/tables.ts';
import { type TransactionCode, transactionCode } from '../codes/transaction-codes.ts';
import { type Failure, failure, failuresOf } from '../edits/failure.ts';
import { type Charge, documentName, signedAmount, type Voucher } from '../vouchers/records.ts';
import { ACCUMULATORS, added, type ControlFile, documentBalance } from './accumulators.ts';
import type { ControlBook } from './control-book.ts';
import { type Control, controlIdOf, documentId, nameOfControl, totalsBefore } from './controls.ts';
import { type EffectName, JOURNAL_ACCOUNTS } from './effects.ts';
import { movesOfCharge } from './standing.ts';

type Line = Voucher['lines'][number];

const CODING = ['fund', 'fundingYear', 'program'] as const;
const QUARTERS = ['quarter1', 'quarter2', 'quarter3', 'quarter4'] as const;
const EXISTENCE = {
  document: { missing: 'F01', repeated: 'F02', field: 'document' },
  appropriation: { missing: 'F03', repeated: 'F04', field: 'program' },
  cash: { missing: 'F05', repeated: 'F06', field: 'fund' },
} as const;

export function journalAccount(typed = ''): Account | undefined {
  return JOURNAL_ACCOUNTS.find((account) => simplify(ACCOUNTS[account].name) === simplify(typed));
}

export function expenseAccountFor(object = ''): Account {
  return object === INTEREST_OBJECT ? 'interestExpense' : 'officeExpense';
}

function effectOf({ effect }: TransactionCode, period: Period): EffectName {
  if (effect !== 'allotment') return effect;
  return present(
    QUARTERS[Math.floor((Math.min(partsOfPeriod(period).month, LAST_MONTH) - 1) / 3)],
    'a quarter',
  );
}

function chargeOf(line: Line, code: TransactionCode, period: Period): Charge {
  const { sequence, fund = '', program = '', object = '' } = line;
  const reference = documentName(line.reference, line.referenceSuffix);
  const draws = code.against !== undefined || code.effect === 'refund';
  const opens = code.creates === 'obligation' || code.creates === 'advance';
  return {
    sequence,
    effect: effectOf(code, period),
    fund,
    fundingYear: Number(line.fundingYear),
    program,
    object,
    account:
      code.effect === 'refund' && reference
        ? 'advances'
        : (journalAccount(line.account) ?? expenseAccountFor(object)),
    document: opens ? documentName(line.document, line.documentSuffix) : draws ? reference : '',
    amount: toMoney(signedAmount(line)),
  };
}

/** The controls that some charges need and do not have, or that are closed. */
export function missingControls(charge: Charge, exists: (id: string) => Control | undefined): Failure[] {
  const files = unique(movesOfCharge(charge, false).map(({ accumulator }) => ACCUMULATORS[accumulator].file));
  return files.flatMap((file) => {
    const control = exists(controlIdOf(file, charge, charge.document));
    const { missing, field } = EXISTENCE[file];
    if (!control) return [failure(missing, field)];
    return file === 'appropriation' && control.closedOn
      ? [failure(missing, field, `It closed on ${formatDate(control.closedOn)}.`)]
      : [];
  });
}

export interface Charging {
  readonly charges: Charge[];
  readonly opens: Control[];
  readonly failures: Failure[];
}

/** Turns a voucher that has passed its data edits into charges, line by line, and runs edits F01 to F06. */
export function chargeVoucher(voucher: Voucher, period: Period, book: ControlBook): Charging {
  const { charges, opens, failures }: Charging = { charges: [], opens: [], failures: [] };
  const find = (id: string): Control | undefined => opens.find((one) => one.id === id) ?? book.byId.get(id);

  function open(line: Line, charge: Charge, kind: NonNullable<TransactionCode['creates']>): Failure[] {
    const isDocument = kind === 'obligation' || kind === 'advance';
    const file: ControlFile = isDocument ? 'document' : kind;
    const id = controlIdOf(file, charge, charge.document);
    const earlier = find(id);
    // The number of a document whose voucher was canceled can be used again.
    const isFree =
      !earlier ||
      (isDocument &&
        !opens.includes(earlier) &&
        added(totalsBefore(earlier), 'documentAmount', 'adjustments').isZero());
    if (!isFree) return [failure(EXISTENCE[file].repeated, EXISTENCE[file].field)];
    const effectiveOn = line.code === 'YEO' ? lastDayOf(charge.fundingYear) : null;
    const facts = {
      vendorId: voucher.header.vendor ?? '',
      object: charge.object,
      description: line.description ?? '',
      effectiveOn,
    };
    opens.push({
      ...pick(charge, CODING),
      county: voucher.county,
      id,
      file,
      byPeriod: earlier?.byPeriod ?? {},
      overspentOn: null,
      closedOn: null,
      document: isDocument ? { name: charge.document, kind, ...facts } : null,
    });
    return [];
  }

  /** An expense keeps its own coding and frees the obligation at the obligation's (ACC-16). */
  function drawOn(line: Line, charge: Charge, kind: 'obligation' | 'advance'): Failure[] {
    const source = find(documentId(charge.document));
    if (source?.document?.kind !== kind) {
      return [failure('F01', 'reference', source ? `${nameOfControl(source)} is not an ${kind}.` : '')];
    }
    const inherited = { ...charge, ...pick(source, CODING) };
    if (charge.effect !== 'expense') {
      charges.push(inherited);
      return [];
    }
    const taken = charges.filter(
      ({ effect, document }) => effect === 'liquidation' && document === charge.document,
    );
    const balance = documentBalance(totalsBefore(source)).minus(totalOf(taken));
    const isFinal = line.modifier === 'F' && line.reversal !== 'R';
    const freed = isFinal ? toMoney(greater(balance, signedAmount(line))) : charge.amount;
    charges.push(charge, { ...inherited, effect: 'liquidation', amount: freed });
    const { effectiveOn } = source.document;
    return failuresOf(effectiveOn && book.calendar.today < effectiveOn && failure('ACC-17', 'reference'));
  }

  for (const [position, line] of voucher.lines.entries()) {
    const code = present(transactionCode(line.code), 'the transaction code');
    const charge = chargeOf(line, code, period);
    const against = code.against ?? (charge.account === 'advances' ? 'advance' : undefined);
    const from = charges.length;
    const own = against
      ? drawOn(line, charge, against)
      : code.creates && line.reversal !== 'R'
        ? open(line, charge, code.creates)
        : [];
    if (!against) charges.push(charge);
    const missing =
      own.length > 0 ? [] : charges.slice(from, from + 1).flatMap((one) => missingControls(one, find));
    failures.push(...[...own, ...missing].map((found) => ({ ...found, line: position })));
  }
  return { charges, opens, failures };
}
