import {
  approveReconstitution,
  disapproveReconstitution,
  proposeReconstitution,
  withdrawReconstitution,
} from '#shared/farms/reconstitution/commands';
import { DIVISION_METHODS, type Plan } from '#shared/farms/reconstitution/plan';
import { nextNumbers } from '#shared/farms/reconstitution/queries';
import type { Farm } from '#shared/farms/records';
import { valueAt } from '#shared/kernel/field-values';
import { choicesOf, type Field, field, optionalField, plainChoices } from '#shared/kernel/fields';
import { REASON } from '../../ui/form/builders.ts';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { ask } from '../../workstation/use-query.ts';
import { shownIn } from './acreage-forms.ts';

export const KIND_LABELS: Readonly<Record<Plan['kind'], string>> = {
  'divide farm': 'Divide the farm',
  'combine farms': 'Combine farms',
  'divide tract': 'Divide a tract',
  'combine tracts': 'Combine tracts',
};

const NEW_FARM = field('number', 'New farm', 'text', 2);
const NEW_TRACT = field('number', 'New tract', 'text', 2);
const OPERATOR = field('operatorId', 'Operator', 'producer', 10);
const OWNERS = optionalField('ownerIds', 'Owners, if they change', 'producers', 6);
const ACRES: readonly Field[] = [
  field('farmlandAcres', 'Farmland acres', 'number', 3),
  field('croplandAcres', 'Cropland acres', 'number', 3),
];

function fieldsFor(input: unknown): Field[] {
  const choices = plainChoices(shownIn(input, 'tracts'));
  const tracts: Field = { name: 'tractNumbers', label: 'Tracts', kind: 'choices', choices, span: 6 };
  const bases = shownIn(input, 'crops').map(
    (crop): Field => optionalField(`baseAcres.${crop}`, `${crop} base acres`, 'number', 3),
  );
  const isProrated = valueAt(input, ['plan', 'method']) === 'cropland';
  const byKind: Record<Plan['kind'], Field[]> = {
    'divide farm': [
      {
        ...{ name: 'method', label: 'Method', kind: 'choice', choices: choicesOf(DIVISION_METHODS), span: 6 },
        hint: 'Use the first that applies. Cropland prorates the base acres; for the others, enter them.',
      },
      {
        ...{ name: 'parts', label: 'New farms', kind: 'list', noun: 'farm' },
        fields: [
          NEW_FARM,
          OPERATOR,
          OWNERS,
          ...(choices.length > 0 ? [tracts] : ACRES),
          ...(isProrated ? [] : bases),
        ],
      },
    ],
    'combine farms': [field('farmNumbers', 'Farms', 'farms'), NEW_FARM, OPERATOR],
    'divide tract': [
      { name: 'tractNumber', label: 'Tract', kind: 'choice', choices, span: 3 },
      {
        name: 'parts',
        label: 'New tracts',
        kind: 'list',
        noun: 'tract',
        fields: [NEW_TRACT, ...ACRES, { ...OWNERS, span: 4 }],
      },
    ],
    'combine tracts': [tracts, NEW_TRACT],
  };
  return byKind[valueAt(input, ['plan', 'kind']) as Plan['kind']];
}

export const proposalForm: FormSpec = {
  command: proposeReconstitution,
  base: ['plan'],
  width: 760,
  intro:
    'Nothing changes until the county committee approves. A farm that is enrolled for the year cannot be divided or combined until its contract is canceled.',
  submitLabel: 'Propose',
  fields: fieldsFor,
};

export async function startReconstitution(farm: Farm, kind: Plan['kind']): Promise<void> {
  const { year, number: farmNumber, operatorId } = farm;
  const next = await ask(nextNumbers, null);
  const twoParts = (first: number, more: object): object[] =>
    [first, first + 1].map((number) => ({ number: String(number), ownerIds: [], ...more }));
  const start: Record<Plan['kind'], object> = {
    'divide farm': {
      farmNumber,
      method: 'cropland',
      parts: twoParts(next.farm, { operatorId, tractNumbers: [] }),
    },
    'combine farms': { farmNumbers: [farmNumber], number: String(next.farm), operatorId },
    'divide tract': { farmNumber, parts: twoParts(next.tract, {}) },
    'combine tracts': { farmNumber, number: String(next.tract) },
  };
  openForm(proposalForm, `${KIND_LABELS[kind]}: farm ${farmNumber}, ${year}`, {
    year,
    plan: { kind, ...start[kind] },
    shown: { tracts: farm.tracts.map((tract) => tract.number), crops: farm.bases.map((base) => base.crop) },
  });
}

export const approvalForm: FormSpec = {
  command: approveReconstitution,
  base: [],
  intro: 'The new farms or tracts take the place of the old ones. To undo it takes another reconstitution.',
  submitLabel: 'Approve',
  fields: () => [field('on', 'Approved by the committee on', 'date', 6)],
};

export const disapprovalForm: FormSpec = {
  command: disapproveReconstitution,
  base: [],
  submitLabel: 'Disapprove',
  fields: () => [REASON],
};
export const withdrawalForm: FormSpec = {
  command: withdrawReconstitution,
  base: [],
  submitLabel: 'Withdraw',
  fields: () => [REASON],
};
