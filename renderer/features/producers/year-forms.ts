import { valueAt, withValueAt } from '#shared/kernel/field-values';
import { choice, choicesOf, type Field, field, optionalField, within } from '#shared/kernel/fields';
import { type BusinessType, isJointOperation } from '#shared/producers/business-types';
import { DESIGNATIONS } from '#shared/producers/designations';
import {
  ALL_IN_ORDER,
  CHECKS,
  FARMER_CATEGORIES,
  INCOME_RESULTS,
  IRS_RESULTS,
  OTHER_DETERMINATIONS,
  RECORD_CHECK_IDS,
} from '#shared/producers/eligibility-checks';
import { TAX_TREATMENTS } from '#shared/producers/records';
import { COMBINATION_REASONS, combineProducers } from '#shared/producers/save-combination';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { saveOwnership } from '#shared/producers/save-ownership';
import type { FormSpec } from '../../ui/form/open-form.ts';

const LAST_PERSON_RULE_YEAR = 2008;
const FIRST_PASS_THROUGH_YEAR = 2026;
const RECORD = ['records', 0];

/** Only CFAP 2 has the rule (4-CFAP par. 53 B). */
const FARM_INCOME_YEAR = 2020;
const FARM_INCOME_FIELD = optionalField('farmIncomeCertifiedOn', 'Farm income documented on', 'date', 12, {
  hint: 'Over the income ceiling, CFAP 2 still pays if 75% is from farming, ranching or forestry.',
});

function isPersonRuleYear(input: unknown): boolean {
  return Number(valueAt(input, [...RECORD, 'year'])) <= LAST_PERSON_RULE_YEAR;
}

function answerField(name: string, label: string, values: readonly string[], span: number): Field {
  return choice(name, label, values, span, { optional: true, blankLabel: 'Not on file' });
}

export const eligibilityForm: FormSpec = {
  command: saveEligibility,
  base: RECORD,
  width: 640,
  fields: (input) =>
    within('after', [
      ...RECORD_CHECK_IDS.map((id) => ({
        ...answerField(id, CHECKS[id].label, [...CHECKS[id].passes, ...CHECKS[id].fails], 6),
        blankWarns: true,
      })),
      {
        ...answerField('agiIrsResult', 'IRS result on income', IRS_RESULTS, 6),
        hint: "It overrides the producer's certification.",
      },
      field('croplandFactor', 'Cropland factor', 'percent', 6, {
        hint: 'Below 100% if eligible on only part of the land.',
      }),
      ...(valueAt(input, [...RECORD, 'year']) === FARM_INCOME_YEAR ? [FARM_INCOME_FIELD] : []),
      ...(isPersonRuleYear(input)
        ? [
            answerField('person', OTHER_DETERMINATIONS.person, ['Yes', 'No', 'Pending'], 6),
            answerField('napIncome', OTHER_DETERMINATIONS.napIncome, INCOME_RESULTS, 6),
            answerField('disasterIncome', OTHER_DETERMINATIONS.disasterIncome, INCOME_RESULTS, 6),
          ]
        : []),
      {
        name: 'categories',
        label: 'Certified on CCC-860 as',
        kind: 'choices',
        choices: choicesOf(FARMER_CATEGORIES),
        optional: true,
      },
      field(
        'separateFromParent',
        'A minor whom the committee found to keep a separate farm and household',
        'checkbox',
      ),
      field('refusesPayments', "Refuses all of this year's payments", 'checkbox', 12, {
        hint: 'What was already paid for this year becomes an overpayment.',
      }),
    ]),
  shortcut: {
    label: 'Fill the blanks as in order',
    fill: (input) =>
      RECORD_CHECK_IDS.reduce((filled, id) => {
        const path = [...RECORD, 'after', id];
        return withValueAt(filled, path, valueAt(filled, path) ?? ALL_IN_ORDER[id]);
      }, input),
  },
};

function flagField(name: string, label: string, labels: Readonly<Record<string, string>>): Field {
  return choice(name, label, labels, 2, { initial: 'Y' });
}

export const membersForm: FormSpec = {
  command: saveOwnership,
  base: RECORD,
  width: 960,
  intro:
    'List the direct owners as of June 1. An owner that is itself a business has its members on its own page.',
  fields(input) {
    const businessType = (valueAt(input, ['businessType']) ?? 'corporation') as BusinessType;
    const isJoint = isJointOperation(businessType);
    const designates = isPersonRuleYear(input) && !isJoint;
    const permitted: Field = { ...flagField('permitted', 'Permitted', DESIGNATIONS), optional: true };
    const isLiable = field('isLiable', 'Liable for its debts', 'checkbox');
    const earnsNothing = field('earnsNothing', 'This joint operation earns no payment', 'checkbox');
    const taxTreatment = choice('taxTreatment', 'Tax treatment', TAX_TREATMENTS, 6);
    const memberFields: Field[] = [
      field('producerId', 'Member', 'producer', designates ? 4 : 6),
      field('share', 'Share', 'percent', 2),
      flagField('substantiveChange', 'Substantive change', { Y: 'Met', U: 'Unchanged', N: 'Not met' }),
      flagField('contribution', 'Contributes', { Y: 'Yes', P: 'Partly', N: 'No' }),
      ...(designates ? [permitted] : []),
      ...(['limited partnership', 'joint venture'].includes(businessType) && isPersonRuleYear(input)
        ? [isLiable]
        : []),
    ];
    return within('after', [
      {
        name: 'members',
        label: 'Members',
        kind: 'list',
        noun: 'member',
        totalOf: 'share',
        fields: memberFields,
      },
      ...(isJoint && isPersonRuleYear(input) ? [earnsNothing] : []),
      ...(Number(valueAt(input, [...RECORD, 'year'])) >= FIRST_PASS_THROUGH_YEAR ? [taxTreatment] : []),
    ]);
  },
};

export const combinationForm: FormSpec = {
  command: combineProducers,
  base: ['combinations', 0],
  intro: 'Combined producers share one payment limit for the year. Each keeps their own eligibility.',
  fields: () => [
    field('producerIds', 'Producers', 'producers'),
    choice('reason', 'Reason', COMBINATION_REASONS),
  ],
};
