import { choice, field, optionalField } from '#shared/kernel/fields';
import { ROLE_NAMES } from '#shared/kernel/staff';
import { addClosure } from '#shared/office/calendar';
import { revokeWorkstation } from '#shared/office/devices';
import { holdDisbursement, releaseDisbursement } from '#shared/office/disbursement-hold';
import { saveEmployee } from '#shared/office/save-employee';
import { plainForm, REASON } from '../../ui/form/builders.ts';

export const employeeForm = plainForm(saveEmployee, [
  field('name', 'Name', 'text'),
  choice('roles', 'Roles in this county', ROLE_NAMES, 12, {
    kind: 'choices',
    optional: true,
    hint: 'Most of the daily work takes Clerk. Someone with no role cannot sign in.',
  }),
  optionalField('producerId', 'Their own producer record', 'producer', 12, {
    hint: 'If they farm. Nobody certifies or signs their own payment.',
  }),
]);

export const closureForm = plainForm(addClosure, [field('date', 'Date', 'date', 4), { ...REASON, span: 8 }]);

export const revocationForm = plainForm(revokeWorkstation, [REASON], {
  intro:
    'The center will take nothing more from it and send it nothing. If it turns up, a new join code lets it send its unsent work.',
  submitLabel: 'Revoke',
});

export const holdForm = plainForm(holdDisbursement, [REASON], {
  intro: 'No check or ACH entry is issued for this county until an administrator releases the hold.',
  submitLabel: 'Hold',
});

export const releaseForm = plainForm(
  releaseDisbursement,
  [field('finding', 'What you compared, and what you found', 'text')],
  {
    intro: 'A payment that has left, but that the center has forgotten, would be paid again.',
    submitLabel: 'Release',
  },
);
