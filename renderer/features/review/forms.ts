import { field } from '#shared/kernel/fields';
import { rejectChange } from '#shared/office/review/decide';
import type { FormSpec } from '../../ui/form/open-form.ts';

export const rejectionForm: FormSpec = {
  command: rejectChange,
  base: [],
  submitLabel: 'Reject',
  intro: "The reason is kept with the change, and sent to the proposer's office.",
  fields: () => [field('note', 'Reason', 'text')],
};
