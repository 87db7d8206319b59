import { z } from 'zod';
import { defineAmendment } from '../../applications/amend.ts';
import { requireNoInterest } from '../../applications/no-interest.ts';
import { everyoneOn } from '../../applications/records.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { checkFindings, checkPlantings } from './check.ts';
import { findings, plantings } from './contract.ts';
import { dcp } from './program.ts';

const before = z.looseObject({});

/** Acres and yields come in after harvest. They need no new signatures, but the committee approves them. */
export const recordPlantings = defineAmendment(dcp, {
  name: 'dcp.recordPlantings',
  title: 'Record ACRE acres and yields',
  roles: ['clerk'],
  input: { before, after: z.object({ plantings }) },
  takesEffect: 'needs approval',
  change(details, input) {
    if (details.election !== 'ACRE') refuse({ message: 'This farm has not elected ACRE.' });
    return atField(['after'], () => {
      const changed = mergeEdit(details, input.before, input.after);
      checkPlantings(changed);
      return changed;
    });
  },
});

export const recordFindings = defineAmendment(dcp, {
  name: 'dcp.recordFindings',
  title: "Record the committee's findings",
  roles: ['director'],
  input: { before, after: findings },
  takesEffect: 'at once',
  change(details, input, { work, application }) {
    requireNoInterest(work, application.reference, everyoneOn(application));
    return atField(['after'], () => {
      const found = mergeEdit(application.details.findings, input.before, input.after);
      checkFindings({ ...application.details, findings: found });
      return { ...details, findings: found };
    });
  },
});
