import { defineQuery } from '../../../kernel/commands/definitions.ts';
import { formatDate, formatMoney, formatNumber, formatPercent } from '../../../kernel/format.ts';
import { officeHeading } from '../../../office/offices.ts';
import {
  amountColumn,
  type Column,
  column,
  type Grid,
  gridOf,
  type Printout,
  type Section,
} from '../../../reports/grid.ts';
import { farmsOn, fundLabelOf, type TractLine, tractNameOf } from '../agreements/details.ts';
import {
  type Agreement,
  controlNumberOf,
  FORM_STATES,
  type Funding,
  KINDS,
  numberOf,
  type Payee,
  type PracticeForm,
  type PracticeLine,
  participantsOf,
  requireAgreement,
  statusOf,
} from '../agreements/records.ts';
import { rentOf } from '../agreements/rent.ts';
import { earnedBy, earnedOn } from '../agreements/standing.ts';
import { requireForm } from '../performance/settle.ts';
import { revisionsOf } from '../rental/calculate.ts';
import { CONSERVATION_PROGRAMS } from '../setup/programs.ts';
import { type ConservationReport, FUND_COLUMN, textColumn } from './definition.ts';
import { type Documents, documentsOf, endingOf } from './documents.ts';

const BLANK = '________________________________________';
const BLANK_ROWS = 4;
const NOT_OFFICIAL = "The layout is Headgate's own, and not the official form's.";

type Fact<Subject> = readonly [label: string, value: (subject: Subject) => string | null];

/** On a blank form every fact has a line to write on. On a filled one, a fact with no value is left out. */
function factsOf<Subject>(
  facts: readonly Fact<Subject>[],
  subject: Subject | null,
): NonNullable<Section['facts']> {
  return facts
    .map(([label, value]) => [label, subject ? (value(subject) ?? '') : BLANK] as const)
    .filter(([, value]) => value);
}

function tableOf<Item>(columns: readonly Column<Item>[], items: readonly Item[] | undefined): Grid {
  if (items) return gridOf(columns, items);
  const { headings } = gridOf(
    columns.map((one) => ({ ...one, total: false })),
    [],
  );
  return { headings, rows: Array.from({ length: BLANK_ROWS }, () => ({ cells: columns.map(() => '') })) };
}

function signatures(...signers: readonly string[]): Section {
  return {
    title: 'Signatures',
    facts: signers.map((signer) => [signer, `${BLANK}   Date ______________`]),
    note: NOT_OFFICIAL,
  };
}

const APPLICATION_FACTS: readonly Fact<Agreement>[] = [
  ['Number', numberOf],
  ['Program', ({ program }) => CONSERVATION_PROGRAMS[program].name],
  ['Kind', ({ kind }) => KINDS[kind]],
  ['Status', statusOf],
  ['Primary fund', ({ details }) => fundLabelOf(details)],
  ['Supplemental funds', ({ details }) => details.supplementalFunds.join(', ')],
  ['NRCS office', ({ details }) => details.nrcsOffice],
  ['Farms, primary first', ({ details }) => farmsOn(details).join(', ')],
  ['Land description', ({ details }) => details.landDescription],
  ['Term', ({ details }) => (details.isPermanent ? 'Permanent' : `${details.years} years`)],
  ['Acres', ({ details: { acres } }) => acres && formatNumber(acres)],
  ['Rate per acre', ({ details: { rate } }) => rate && formatMoney(rate)],
  ['Annual rent', ({ details: { rate, acres } }) => rate && acres && formatMoney(rentOf(rate, acres))],
  [
    'First-year payment',
    ({ details: { firstYearPayment } }) => firstYearPayment && formatMoney(firstYearPayment),
  ],
  ['Submitted', ({ details }) => formatDate(details.submittedOn)],
  ['AD-1157 accepted', ({ details: { acceptedOn } }) => acceptedOn && formatDate(acceptedOn)],
  ['Approved', ({ details: { approvedOn } }) => approvedOn && formatDate(approvedOn)],
  ['Starts', ({ details: { startsOn } }) => startsOn && formatDate(startsOn)],
  ['Ends', endingOf],
];

export const TRACT_COLUMNS: readonly Column<TractLine>[] = [
  textColumn('Farm', (tract) => tract.farmNumber),
  textColumn('Tract', (tract) => tract.tractNumber),
  column('Cropland acres', 'number', (tract) => tract.croplandAcres, { total: true }),
  column('DCP acres', 'number', (tract) => tract.dcpAcres, { total: true }),
];

const FUNDING_COLUMNS: readonly Column<Funding>[] = [
  FUND_COLUMN,
  amountColumn('Approved', ({ amount }) => amount),
];

type Filled = { readonly agreement: Agreement; readonly documents: Documents } | null;

function agreementSections(filled: Filled, holdsFunds: boolean): Section[] {
  const agreement = filled?.agreement;
  const shares = agreement ? (revisionsOf(agreement).at(-1)?.shares ?? []) : [];
  const producerColumns: Column<string>[] = [
    textColumn('Producer', (id) => filled?.documents.labelOf(id) ?? ''),
    textColumn('Primary', (id) => (id === agreement?.details.primaryId ? 'Yes' : '')),
    ...(shares.length > 0
      ? [
          column<string>(
            'Share',
            'percent',
            (id) => shares.find(({ producerId }) => producerId === id)?.share ?? '',
          ),
        ]
      : []),
    amountColumn('Earned on practices', (id) => (agreement ? earnedBy(agreement, id) : '')),
  ];
  const lineColumns: Column<PracticeLine>[] = [
    textColumn('Practice', ({ code }) => `${code} ${filled?.documents.practiceName(filled.agreement, code)}`),
    textColumn('Year', ({ year }) => String(year)),
    column('Extent', 'number', ({ extent }) => extent),
    column('Level', 'percent', ({ level }) => level),
    ...FUNDING_COLUMNS,
  ];
  return [
    { facts: factsOf(APPLICATION_FACTS, agreement ?? null) },
    { title: 'Producers', grid: tableOf(producerColumns, agreement && participantsOf(agreement)) },
    { title: 'Land', grid: tableOf(TRACT_COLUMNS, agreement?.details.tracts) },
    ...(holdsFunds
      ? [
          { title: 'Funding', grid: tableOf(FUNDING_COLUMNS, agreement?.funding) },
          { title: 'Practices', grid: tableOf(lineColumns, agreement?.lines) },
        ].filter(({ grid }) => grid.rows.length > 0)
      : []),
    signatures(
      ...(filled ? participantsOf(filled.agreement).map(filled.documents.nameOf) : ['Producer']),
      'NRCS',
      'For CCC',
    ),
  ];
}

type FilledForm = NonNullable<Filled> & { readonly form: PracticeForm };

const FORM_FACTS: readonly Fact<FilledForm>[] = [
  ['Control number', ({ form }) => controlNumberOf(form)],
  ['Agreement', ({ agreement }) => `${agreement.program} ${numberOf(agreement)}`],
  ['Status', ({ form }) => FORM_STATES[form.state]],
  ['Fund', ({ form }) => form.fund],
  ['Primary payee', ({ form, documents }) => documents.labelOf(form.payees[0]?.payeeId ?? '')],
  ['Tracts', ({ form }) => form.tracts.map(tractNameOf).join('; ')],
  ['Location', ({ form }) => form.location],
  [
    'Practice',
    ({ form, agreement, documents }) => `${form.code} ${documents.practiceName(agreement, form.code)}`,
  ],
  ['Livestock', ({ form }) => form.livestock],
  ['Extent approved', ({ form }) => formatNumber(form.extent)],
  ['Level', ({ form }) => formatPercent(form.level)],
  ['Amount approved', ({ form }) => formatMoney(form.final?.approved ?? form.amount)],
  ['Practice approved', ({ agreement: { details } }) => details.approvedOn && formatDate(details.approvedOn)],
  ['To begin', ({ form }) => formatDate(form.beginOn)],
  ['To complete', ({ form }) => formatDate(form.completeOn)],
  ['Extent performed', ({ form }) => (form.paidAs ? formatNumber(form.extentPerformed) : BLANK)],
  ['Installation cost', ({ form }) => (form.installationCost ? formatMoney(form.installationCost) : BLANK)],
  ['Earned', ({ form }) => (form.paidAs ? formatMoney(earnedOn(form)) : BLANK)],
  ['Date performed', ({ form }) => (form.performedOn ? formatDate(form.performedOn) : BLANK)],
];

function formSections(filled: FilledForm | null): Section[] {
  const sections: Section[] = [
    { facts: factsOf(FORM_FACTS, filled) },
    signatures('Payee', 'Performance certified by', 'Approved for CCC'),
  ];
  if (!filled || filled.form.payees.length === 1) return sections;
  const columns: Column<Payee>[] = [
    textColumn('Payee', ({ payeeId }) => filled.documents.labelOf(payeeId)),
    amountColumn('Earned', ({ earned }) => earned),
  ];
  return [
    ...sections,
    { startsPage: true, title: 'Other payees', grid: gridOf(columns, filled.form.payees.slice(1)) },
  ];
}

interface Wanted {
  readonly agreementId: string;
  /** Its application, its contract, or the CCC-1245 with this id. */
  readonly form: 'application' | 'contract' | { readonly id: string };
}

export const printedForm = defineQuery(
  'conservation.printedForm',
  async (view, { agreementId, form }: Wanted): Promise<Printout> => {
    const agreement = await requireAgreement(view, agreementId);
    const documents = await documentsOf(view, [agreement]);
    const { applicationForm, contractForm, name } = CONSERVATION_PROGRAMS[agreement.program];
    const heading = {
      office: await officeHeading(view),
      subtitle: `${name} ${numberOf(agreement)}`,
      date: view.today,
    };
    if (typeof form === 'object')
      return {
        ...heading,
        title: 'CCC-1245 Practice Approval and Payment',
        sections: formSections({ agreement, documents, form: requireForm(agreement, form.id) }),
      };
    if (form === 'contract')
      return {
        ...heading,
        title: `${contractForm} Contract`,
        sections: agreementSections({ agreement, documents }, true),
      };
    const { application } = agreement;
    const asFiled = application
      ? { ...agreement, details: application, revisions: [], forms: [] }
      : agreement;
    return {
      ...heading,
      title: `${applicationForm} Application`,
      sections: agreementSections({ agreement: asFiled, documents }, agreement.kind === 'easement'),
    };
  },
);

function blank(code: string, title: string, sections: Section[]): ConservationReport {
  return { id: `blank-${code.toLowerCase()}`, code, title, criteria: [], build: async () => ({ sections }) };
}

export const BLANK_FORMS: readonly ConservationReport[] = [
  blank('AD-1153', 'Blank Application', agreementSections(null, false)),
  blank('CCC-920', 'Blank Contract', agreementSections(null, true)),
  blank('CCC-1245', 'Blank Practice Approval and Payment', formSections(null)),
];
