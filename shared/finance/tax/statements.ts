import { groupBy } from '../../kernel/collections.ts';
import { defineQuery } from '../../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { totalOf } from '../../kernel/money.ts';
import { lastFour } from '../../producers/tax-id.ts';
import {
  amountColumn,
  type Column,
  column,
  gridOf,
  type Printout,
  type Section,
} from '../../reports/grid.ts';
import { type Payer, payerBlock, requireOfficeBank } from '../disbursement/office-bank.ts';
import { addressBlock } from '../payees/addressee.ts';
import { printoutOf } from '../printout.ts';
import { ACQUISITION_FORM, FORM_FACTS, WITHHELD_BOX } from './form-facts.ts';
import { assessForms, type TaxForm } from './forms.ts';
import { type Acquisition, acquisitionsIn, boxesOf, type IncomeItem } from './income.ts';

export function formatEmployerId(digits: string): string {
  return `${digits.slice(0, 2)}-${digits.slice(2)}`;
}

const DETAIL_COLUMNS = [
  column<IncomeItem[]>('Paid for', 'text', ([item]) => item?.description ?? ''),
  column<IncomeItem[]>('County', 'text', ([item]) => item?.county ?? ''),
  amountColumn<IncomeItem[]>('Amount', totalOf),
];

const ACQUISITION_COLUMNS: readonly Column<IncomeItem & Acquisition>[] = [
  column('Box 1 - Date acquired', 'date', (item) => item.on),
  amountColumn('Box 2 - Principal outstanding', (item) => item.amount),
  amountColumn('Box 4 - Fair market value', (item) => item.marketValue),
  column('Box 5 - Personally liable', 'text', (item) => (item.isPersonallyLiable ? 'Yes' : 'No')),
  column('Box 6 - Property', 'text', (item) => item.description),
];

const FURNISHED = 'This is tax information, and it is being furnished to the IRS.';

function detailOf(form: TaxForm['form'], items: readonly IncomeItem[]): Section {
  if (form === ACQUISITION_FORM && items.every((item) => item.acquisition))
    return { grid: gridOf(ACQUISITION_COLUMNS, acquisitionsIn(items)), note: FURNISHED };
  const groups = groupBy(items, ({ description, county }) => `${description} ${county}`);
  return {
    grid: gridOf(DETAIL_COLUMNS, [...groups.values()]),
    note: `${FURNISHED} The total includes amounts that were offset or assigned. Money that you paid back is not subtracted.`,
  };
}

function statementOf({ form, year, versions }: TaxForm, payer: Payer): Section {
  const { recipient, withheld, items, issuedOn } = present(versions.at(-1), 'a version');
  const earlier = versions.at(-2);
  const replaces = earlier
    ? `. It replaces the form of ${formatDate(earlier.issuedOn)}, which showed ${formatMoney(earlier.amount)}.`
    : '';
  return {
    startsPage: true,
    title: `${earlier ? 'CORRECTED ' : ''}Form ${form}, ${FORM_FACTS[form].title}, ${year}. Copy B, for recipient`,
    facts: [
      ['Payer', payerBlock(payer)],
      ["Payer's TIN", formatEmployerId(payer.employerId)],
      ['Recipient', addressBlock(recipient)],
      ["Recipient's TIN", recipient.taxId ? `Ending in ${lastFour(recipient.taxId)}` : 'Not furnished'],
      ...boxesOf(items).map(([box, amount]) => [box, formatMoney(amount)] as const),
      ...(form === ACQUISITION_FORM ? [] : [[WITHHELD_BOX, formatMoney(withheld)] as const]),
      ['Issued', formatDate(issuedOn) + replaces],
    ],
    ...detailOf(form, items),
  };
}

/** The latest version of each issued form that `keys` names, a page each. */
export const taxStatements = defineQuery(
  'taxForms.statements',
  async (view, { year, keys }: { year: number; keys: readonly string[] }): Promise<Printout> => {
    const payer = await requireOfficeBank(view);
    const wanted = new Set(keys);
    const forms = (await assessForms(view, year)).filter(
      ({ producerId, form, versions }) => versions.length > 0 && wanted.has(keyOf(producerId, form)),
    );
    return printoutOf(
      view,
      'Form 1099',
      `Tax year ${year}`,
      forms.map((form) => statementOf(form, payer)),
    );
  },
);
