import { isObject } from '#shared/kernel/collections';
import { valueAt } from '#shared/kernel/field-values';
import { choicesOf, type Field } from '#shared/kernel/fields';
import { formatDate, formatNumber } from '#shared/kernel/format';
import { enterOverrides, overridesAsTyped } from '#shared/programs/cfap/amendments';
import { cancelCfap, decideCfap, removeDeterminations, signCfap } from '#shared/programs/cfap/decide';
import { cfap } from '#shared/programs/cfap/program';
import { OUTCOMES, SIGNATURE_TYPES } from '#shared/programs/cfap/records';
import { saveCfap } from '#shared/programs/cfap/save';
import type { Standing } from '#shared/programs/cfap/standing';
import { FUNDS } from '#shared/programs/cfap/terms';
import { REASON } from '../../ui/form/builders.ts';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { today } from '../../workstation/desk.ts';
import { applicationFormOf, itemsOf } from '../applications/forms.ts';
import { Quote } from './Quote.tsx';

export const applicationForm: FormSpec = applicationFormOf(cfap, saveCfap, { Aside: Quote });

export function seen(standings: readonly Standing[]): ReturnType<typeof itemsOf> {
  return itemsOf(standings.map(({ application, version }) => ({ id: application.id, version })));
}

export const signatureForm: FormSpec = {
  command: signCfap,
  base: [],
  width: 460,
  submitLabel: 'Record',
  fields: (input) => [
    { name: 'on', label: 'Date signed', kind: 'date', initial: today(), span: 6 },
    {
      name: 'type',
      label: 'How it came',
      kind: 'choice',
      choices: choicesOf(SIGNATURE_TYPES).filter(
        ({ value }) => (value === 'online') === (valueAt(input, ['type']) === 'online'),
      ),
      initial: 'in person',
      span: 6,
    },
  ],
};

export const determinationForm: FormSpec = {
  command: decideCfap,
  base: [],
  submitLabel: 'Record',
  intro:
    'Tobacco is paid from CARES Act funds and all else from CCC funds. Approving a fund obligates it and sends its payment to be certified.',
  fields(input) {
    const isElectronic = valueAt(input, ['isElectronic']) === true;
    const funds = FUNDS.filter((fund) => valueAt(input, [fund]));
    const disapproves = funds.some((fund) => valueAt(input, [fund, 'outcome']) === 'disapproved');
    return [
      ...funds.flatMap((fund): Field[] => [
        {
          name: `${fund}.outcome`,
          label: `${fund} determination`,
          kind: 'choice',
          choices: choicesOf(OUTCOMES),
          span: isElectronic ? 12 : 6,
        },
        ...(isElectronic
          ? []
          : [{ name: `${fund}.on`, label: `${fund} date`, kind: 'date', span: 6 } as const]),
      ]),
      ...(disapproves ? [{ name: 'reason', label: 'Reason for disapproval', kind: 'text' } as const] : []),
      {
        name: 'isElectronic',
        label: 'Sign electronically, under authority delegated by the committee',
        hint: "Your name and today's date print on the form. Otherwise, key the date on which the paper form was signed.",
        kind: 'checkbox',
      },
    ];
  },
};

/** It asks about each fund that any of these applications draws on. One application's standing determinations are filled in. */
export function startDetermination(
  title: string,
  standings: readonly Standing[],
  outcome: keyof typeof OUTCOMES,
): void {
  const decisions = standings
    .flatMap(({ funds }) => funds)
    .map(({ fund, determination }) => {
      const standing = standings.length === 1 ? determination : null;
      return [fund, { outcome: standing?.outcome ?? outcome, on: standing?.on ?? today() }];
    });
  openForm(determinationForm, title, { ...seen(standings), ...Object.fromEntries(decisions) });
}

export const removalForm: FormSpec = {
  command: removeDeterminations,
  base: [],
  submitLabel: 'Remove',
  intro:
    'It goes back to Enrolled, and onto the Approvals Removed report. Until it is approved again, unsigned payments are canceled and signed ones are overpaid.',
  fields: () => [],
};

export const cancellationForm: FormSpec = {
  command: cancelCfap,
  base: [],
  submitLabel: 'Cancel it',
  intro:
    'This is final, though a new application may be made. Unsigned payments are canceled, and signed ones become overpayments.',
  fields: () => [REASON],
};

export const overrideForm: FormSpec = {
  command: enterOverrides,
  base: [],
  intro:
    "The producer's figures are kept. Leave a box blank to use theirs; zero is a figure. The committee must then decide again.",
  fields(input) {
    const after = valueAt(input, ['after']);
    return Object.keys(isObject(after) ? after : {}).map((name): Field => {
      const label = name === 'dissolvedOn' ? 'Dairy dissolved on' : name;
      const hint = String(valueAt(input, ['hints', name]) ?? '');
      return {
        name: `after.${name}`,
        label,
        hint,
        kind: name === 'dissolvedOn' ? 'date' : 'number',
        optional: true,
        span: 6,
      };
    });
  },
};

export function startOverrides({ application: { id, details, reference }, earnings }: Standing): void {
  const figures = earnings
    .flatMap(({ items }) => items)
    .map(({ part, commodity, quantity, unit }) => [
      commodity,
      part === 'Crops' ? 'Yield per acre' : `The producer gave ${formatNumber(quantity)} (${unit})`,
    ]);
  const dissolvedOn = `The producer gave ${details.dissolvedOn ? formatDate(details.dissolvedOn) : 'no date'}`;
  const before = overridesAsTyped(details);
  openForm(overrideForm, `The committee's figures: ${reference}`, {
    id,
    before,
    after: before,
    hints: { ...Object.fromEntries(figures), dissolvedOn },
  });
}
