import type { ReactElement } from 'react';
import { type Agreement, isContracted, titleOf } from '#shared/programs/conservation/agreements/records';
import { totalRentOf } from '#shared/programs/conservation/agreements/rent';
import { standingOf } from '#shared/programs/conservation/agreements/standing';
import { revisionsOf } from '#shared/programs/conservation/rental/calculate';
import { printedForm } from '#shared/programs/conservation/reports/printed-forms';
import { CONSERVATION_PROGRAMS } from '#shared/programs/conservation/setup/programs';
import { ActionMenu, type MenuAction } from '../../../ui/ActionMenu.tsx';
import { CommandAction } from '../../../ui/commands.tsx';
import { type FormSpec, openForm } from '../../../ui/form/open-form.ts';
import { goTo } from '../../../ui/links.tsx';
import { deliver } from '../../../ui/printing.tsx';
import { today } from '../../../workstation/desk.ts';
import { ask } from '../../../workstation/use-query.ts';
import { reportAbout } from '../kit.tsx';
import { agreementForm, inputFor, successorForm } from './application-forms.ts';
import {
  acceptanceForm,
  cancellationForm,
  contractForm,
  easementApprovalForm,
  endingForm,
  reinstatementForm,
  revisionForm,
  revisionUndoForm,
} from './contract-forms.ts';

type Step = MenuAction & Required<Pick<MenuAction, 'command'>>;

function step(agreement: Agreement, label: string, form: FormSpec, input: object = {}): Step {
  return {
    label,
    command: form.command,
    start: () => openForm(form, `${label}: ${titleOf(agreement)}`, { agreementId: agreement.id, ...input }),
  };
}

function nextStepOf(agreement: Agreement): Step | null {
  const { program, kind, details, canceled } = agreement;
  const approvedOn = today();
  if (canceled) return isContracted(agreement) ? step(agreement, 'Reinstate', reinstatementForm) : null;
  if (details.approvedOn) return null;
  if (kind === 'contract') {
    const input = {
      approvedOn,
      primaryFund: details.primaryFund,
      amount: program === 'GRP' ? totalRentOf(details) : null,
    };
    return step(agreement, `Create the ${CONSERVATION_PROGRAMS[program].contractForm}`, contractForm, input);
  }
  return details.acceptedOn
    ? step(agreement, 'Record NRCS approval', easementApprovalForm, { approvedOn })
    : step(agreement, 'Record AD-1157 acceptance', acceptanceForm, { acceptedOn: today() });
}

function rareStepsOf(agreement: Agreement): (Step | false)[] {
  const { program, kind, details, revisions } = agreement;
  const { before, after: _unused, ...about } = inputFor(agreement);
  const isCrpContract = program === 'CRP' && isContracted(agreement);
  const { acres, shares } = revisionsOf(agreement).at(-1) ?? details;
  const hasEnded = details.endsOn !== null && details.endsOn < today();
  const ending = { endsOn: hasEnded ? details.endsOn : today(), seenBalance: standingOf(agreement).balance };
  return [
    kind === 'easement' &&
      !details.acceptedOn &&
      !details.approvedOn &&
      step(agreement, 'Record NRCS approval', easementApprovalForm, { approvedOn: today() }),
    step(
      agreement,
      program === 'CRP' ? 'Record a new farm number' : 'Record a successor or new farm number',
      successorForm,
      { ...about, before },
    ),
    isCrpContract &&
      step(agreement, 'Record a succession or revision', revisionForm, {
        from: today(),
        acres,
        shares,
        primaryId: details.primaryId,
      }),
    revisions.length > 0 &&
      step(agreement, 'Undo the last succession or revision', revisionUndoForm, {
        from: revisions.at(-1)?.from,
      }),
    isContracted(agreement) &&
      step(agreement, hasEnded ? 'Release the unused funds' : 'End it early', endingForm, ending),
    step(agreement, 'Cancel it', cancellationForm),
  ];
}

function printingOf(agreement: Agreement): (MenuAction | false)[] {
  const { applicationForm, contractForm: contract } = CONSERVATION_PROGRAMS[agreement.program];
  const print = (form: 'application' | 'contract') => async (): Promise<void> =>
    deliver(await ask(printedForm, { agreementId: agreement.id, form }), 'pdf');
  const status = isContracted(agreement) ? 'contract-status' : 'application-status';
  return [
    { label: `${applicationForm}, the application`, start: print('application') },
    isContracted(agreement) && { label: `${contract}, the contract`, start: print('contract') },
    { label: 'Status report', start: () => goTo(reportAbout(status, 'agreementId', agreement.id)) },
  ];
}

export function AgreementActions({ agreement }: { agreement: Agreement }): ReactElement {
  const next = nextStepOf(agreement);
  return (
    <>
      <ActionMenu label="Print" actions={printingOf(agreement)} />
      {!agreement.canceled && (
        <>
          <ActionMenu label="Other actions" actions={rareStepsOf(agreement)} />
          <CommandAction
            command={agreementForm.command}
            onClick={step(agreement, 'Change', agreementForm, inputFor(agreement)).start}
          >
            Change
          </CommandAction>
        </>
      )}
      {next && (
        <CommandAction command={next.command} variant="filled" onClick={next.start}>
          {next.label}
        </CommandAction>
      )}
    </>
  );
}
