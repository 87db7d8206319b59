import { farmFile, farmList } from '#shared/farms/queries';
import { unique } from '#shared/kernel/collections';
import {
  type Choice,
  choiceAmong,
  type Field,
  field,
  optionalField,
  plainChoices,
  within,
} from '#shared/kernel/fields';
import { formatMoney } from '#shared/kernel/format';
import type { FieldPath } from '#shared/kernel/refusal';
import { quantity } from '#shared/kernel/schemas';
import { type Details, farmsOn, fundsOn } from '#shared/programs/conservation/agreements/details';
import { type Agreement, canHoldFunds } from '#shared/programs/conservation/agreements/records';
import { rentOf } from '#shared/programs/conservation/agreements/rent';
import {
  changeAgreement,
  createApplication,
  recordSuccessor,
} from '#shared/programs/conservation/agreements/save';
import { agreementLink } from '#shared/programs/conservation/links';
import { countySetup } from '#shared/programs/conservation/setup/queries';
import { recordsForm } from '../../../ui/form/builders.ts';
import { type FormSpec, openForm } from '../../../ui/form/open-form.ts';
import { today } from '../../../workstation/desk.ts';
import { currentSeat } from '../../../workstation/session.ts';
import { ask, useQuery } from '../../../workstation/use-query.ts';
import { fundChoices, type Known, mayBePrimary, useKnown } from '../choices.ts';
import { WARNINGS_BOX } from '../kit.tsx';

interface Input extends Pick<Agreement, 'program' | 'kind' | 'farmYear'> {
  readonly agreementId?: string;
  readonly before?: Details;
  readonly after?: Partial<Details>;
}

type Records = Known & { readonly farms: readonly Choice[] };

function useRecords(input: Input): Records | undefined {
  const known = useKnown(input);
  const onFile = useQuery(farmList, { year: input.farmYear });
  if (!known || !onFile) return undefined;
  const former = (input.before ? farmsOn(input.before) : []).filter(
    (number) => !onFile.some((farm) => farm.number === number),
  );
  const farms = [
    ...onFile.map(({ number, operatorName }) => [number, `, ${operatorName}`]),
    ...former.map((number) => [number, '']),
  ];
  return {
    ...known,
    farms: farms.map(([value = '', operator]) => ({ value, label: `Farm ${value}${operator}` })),
  };
}

export const SHARES: Field = {
  name: 'shares',
  label: 'Shares of the rental',
  kind: 'list',
  noun: 'share',
  totalOf: 'share',
  fields: [field('producerId', 'Participant', 'producer', 9), field('share', 'Share', 'percent', 3)],
};

function fundingFields(records: Records | undefined, { program, kind, before }: Input): Field[] {
  const held = before ? fundsOn(before) : [];
  const isFixed = program === 'GRP' && records?.file ? canHoldFunds(records.file.agreement) : false;
  const primary = fundChoices(records?.setup, mayBePrimary({ program, kind }), held.slice(0, 1));
  const offices = unique([
    ...(records?.setup.table.nrcsOffices ?? []),
    ...(before ? [before.nrcsOffice] : []),
  ]);
  return [
    choiceAmong('nrcsOffice', 'NRCS office', plainChoices(offices), {
      span: 3,
      hint: records && offices.length === 0 ? 'Add it under Setup.' : undefined,
    }),
    choiceAmong('primaryFund', program === 'CRP' ? 'Cost-share fund' : 'Primary fund', primary, {
      span: 4,
      optional: program === 'CRP',
      fixed: isFixed,
    }),
    choiceAmong(
      'supplementalFunds',
      'Supplemental funds',
      fundChoices(records?.setup, (fund) => fund.program === program, held),
      { kind: 'choices', span: 5, optional: true },
    ),
  ];
}

function landFields(records: Records | undefined, { after = {} }: Input): Field[] {
  const listed = plainChoices(unique([after.primaryFarm ?? [], after.otherFarms ?? []].flat()));
  return [
    choiceAmong('primaryFarm', 'Primary farm', records?.farms, { span: 4, optional: true }),
    choiceAmong('otherFarms', 'Other farms', records?.farms, { kind: 'choices', span: 4, optional: true }),
    optionalField('landDescription', 'Land description', 'text', 4),
    {
      name: 'tracts',
      label: 'Tracts',
      kind: 'list',
      noun: 'tract',
      optional: true,
      fields: [
        choiceAmong('farmNumber', 'Farm', listed, { span: 3, initial: after.primaryFarm }),
        field('tractNumber', 'Tract', 'text', 3),
        optionalField('croplandAcres', 'Cropland acres', 'number', 3),
        optionalField('dcpAcres', 'Other DCP acres', 'number', 3),
      ],
    },
  ];
}

function rentHintOf({ after }: Input): string | undefined {
  const [rate, acres] = [after?.rate, after?.acres].map((typed) => quantity(2).safeParse(typed).data);
  return rate && acres ? `${formatMoney(rentOf(rate, acres))} a year` : undefined;
}

function termFields(input: Input): Field[] {
  const { program, kind } = input;
  const years = field('years', 'Term in years', 'wholeNumber', 3);
  if (kind === 'easement') {
    return [
      optionalField('acres', 'Acres', 'number', 3),
      { ...years, optional: true, hint: '30, or the most that State law allows' },
      field('isPermanent', 'Permanent', 'checkbox', 6),
    ];
  }
  const rent: Field[] = [
    field('acres', 'Acres', 'number', 3),
    field('rate', 'Rate per acre', 'money', 3, { hint: rentHintOf(input) }),
    years,
  ];
  if (program === 'CRP') return [...rent, field('startsOn', 'Starts', 'date', 3), SHARES];
  return [...rent, optionalField('firstYearPayment', 'First year, if different', 'money', 3)];
}

function decisionFields({ before }: Input): Field[] {
  const dates = [
    ['acceptedOn', 'AD-1157 accepted'],
    ['approvedOn', 'Approved'],
    ['endsOn', 'Ends'],
  ] as const;
  return dates
    .filter(([name]) => before?.[name] || (name === 'endsOn' && before?.approvedOn))
    .map(([name, label]) => ({ name, label, kind: 'date', span: 3, optional: name === 'endsOn' }));
}

function fieldsOf(records: Records | undefined, input: Input): Field[] {
  const fields: Field[] = [
    ...fundingFields(records, input),
    ...landFields(records, input),
    field('primaryId', 'Primary producer', 'producer', 4),
    optionalField('otherIds', 'Other producers', 'producers', 5),
    field('submittedOn', 'Signed and submitted', 'date', 3, { initial: today() }),
    ...termFields(input),
    ...decisionFields(input),
  ];
  return [...within('after', fields), WARNINGS_BOX];
}

/** Choosing the farm of a new application brings in its tracts and its owner. */
async function fillFromFarm(typed: unknown, changed: FieldPath): Promise<unknown> {
  const input = typed as Input;
  const { primaryFarm, primaryId, tracts = [] } = input.after ?? {};
  if (changed.at(-1) !== 'primaryFarm' || !primaryFarm || tracts.length > 0) return undefined;
  const farm = await ask(farmFile, { year: input.farmYear, number: primaryFarm });
  if (!farm) return undefined;
  const producerId = primaryId || (farm.ownerIds[0] ?? farm.operatorId);
  const lines = farm.tracts.map(({ number }) => ({
    farmNumber: primaryFarm,
    tractNumber: number,
    croplandAcres: null,
    dcpAcres: null,
  }));
  const shares = input.program === 'CRP' && !primaryId ? { shares: [{ producerId, share: '1' }] } : {};
  return { ...input, after: { ...input.after, primaryId: producerId, tracts: lines, ...shares } };
}

const WIDTH = 900;

export const applicationForm: FormSpec = recordsForm(createApplication, useRecords, fieldsOf, {
  width: WIDTH,
  complete: fillFromFarm,
  afterward: (result) => agreementLink((result as { id: string }).id),
});

export const agreementForm: FormSpec = recordsForm(changeAgreement, useRecords, fieldsOf, {
  width: WIDTH,
  intro: 'This corrects it from its start. For land that has changed hands, use Other actions.',
});

export const successorForm: FormSpec = recordsForm(
  recordSuccessor,
  useRecords,
  (records, { program }): Field[] => [
    ...(program === 'CRP' ? [] : [optionalField('primaryId', 'Successor', 'producer')]),
    choiceAmong('primaryFarm', 'New farm number', records?.farms, { optional: true }),
  ],
  { intro: 'What you choose becomes primary. The earlier producer or farm stays listed.' },
);

export const NEW_AGREEMENTS = [
  { label: 'GRP rental contract (AD-1153)', program: 'GRP', kind: 'contract' },
  { label: 'GRP easement (AD-1153)', program: 'GRP', kind: 'easement' },
  { label: 'CRP offer (CRP-2)', program: 'CRP', kind: 'contract' },
] as const;

/** It starts with the newest fund, and with the NRCS office if there is only one. */
export async function startApplication({
  label,
  program,
  kind,
}: (typeof NEW_AGREEMENTS)[number]): Promise<void> {
  const setup = await ask(countySetup, null);
  const { nrcsOffices } = setup.table;
  const primaryFund =
    program === 'GRP' ? fundChoices(setup, mayBePrimary({ program, kind })).at(-1)?.value : undefined;
  const after = { primaryFund, nrcsOffice: nrcsOffices.length === 1 ? nrcsOffices[0] : undefined };
  openForm(applicationForm, `New application: ${label}`, {
    program,
    kind,
    farmYear: currentSeat().year,
    after,
  });
}

/** What the forms above need to know of an agreement that is on file. */
export function inputFor({ id, program, kind, details }: Agreement): Input {
  return { agreementId: id, program, kind, farmYear: currentSeat().year, before: details, after: details };
}
