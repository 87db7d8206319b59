import { valueAt } from '#shared/kernel/field-values';
import { type Field, field, optionalField } from '#shared/kernel/fields';
import { deleteGross, enterGross } from '#shared/payments/enter-gross';
import { grossOf, type Line } from '#shared/payments/lines';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { today } from '../../workstation/desk.ts';
import { currentSeat } from '../../workstation/session.ts';

export { transferForm } from './transfer-form.ts';

export const grossForm: FormSpec = {
  command: enterGross,
  base: ['lines', 0],
  intro:
    'For an approved amount that was figured elsewhere. Eligibility, limits and sequestration are applied to it here.',
  fields(input): Field[] {
    // Only a line that is on file names its county.
    const fixed = valueAt(input, ['lines', 0, 'county']) !== undefined;
    return [
      field('program', 'Program', 'program', 12, { fixed }),
      field('payeeId', 'Payee', 'producer', 12, { fixed }),
      field('reference', 'Application, contract or farm', 'text', 6, { fixed }),
      optionalField('commodity', 'Commodity or period', 'text', 6, { fixed }),
      field('gross', 'Gross amount', 'money', 6),
      field('approvedOn', 'Date the committee approved', 'date', 6, { initial: today() }),
      field('isSeparate', 'This is a separate payment', 'checkbox', 12, {
        hint: 'Needed only if the payee also has an application in this program and year. Check that it does not claim this amount.',
      }),
    ];
  },
  afterward: (result) => ({ to: 'line', id: String(valueAt(result, ['lineIds', 0])) }),
};

export function startEnteringGross(): void {
  const { year } = currentSeat();
  openForm(grossForm, `Enter a gross amount for ${year}`, { lines: [{ year, before: null }] });
}

export function startChangingGross(line: Line): void {
  const { county, year, program, payeeId, reference, commodity, approvedOn, isSeparate } = line;
  const before = approvedOn === null ? null : grossOf(line);
  const entry = {
    county,
    year,
    program,
    payeeId,
    reference,
    commodity,
    gross: line.gross,
    approvedOn: approvedOn ?? today(),
    isSeparate,
    before,
  };
  openForm(grossForm, 'Change the gross amount', { lines: [entry] });
}

export const deletionForm: FormSpec = {
  command: deleteGross,
  base: [],
  submitLabel: 'Delete',
  intro: 'An unsigned payment is canceled, and a signed one becomes an overpayment. Its history is kept.',
  fields: () => [],
};
