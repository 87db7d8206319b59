import { napLoss } from '#shared/programs/nap/loss/program';
import { nap20 } from '#shared/programs/nap/nap20/program';
import { cropTable } from '#shared/programs/nap/tables';
import { PROGRAM_ID } from '#shared/programs/nap/terms';
import type { Feature, ProgramScreens, QuickAction } from '../../ui/feature.ts';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { currentSeat } from '../../workstation/session.ts';
import { startApplication } from '../applications/forms.ts';
import { tableScreen } from '../applications/table-screen.tsx';
import { CoveragePage } from './CoveragePage.tsx';
import { Coverages } from './Coverages.tsx';
import {
  cancelCoverageForm,
  coverageForm,
  filingForm,
  premiumForm,
  transferForm,
} from './coverage-forms.tsx';
import { lossForm, worksheetForm } from './loss-form.tsx';
import { keyedOverpaymentForm, Nap20Actions } from './Nap20Application.tsx';
import { LossDetails } from './NapApplication.tsx';
import { decisionForm, lossNoticeForm, Notices } from './Notices.tsx';
import { Units, unitForm } from './Units.tsx';
import { adjustmentForm, historyForm, Yields } from './Yields.tsx';

const screens: ProgramScreens = {
  program: napLoss,
  form: lossForm,
  Details: LossDetails,
  tabs: {
    Coverage: { to: 'nap-coverages' },
    Units: { to: 'nap-units' },
    Yields: { to: 'nap-yields' },
    'Notices of loss': { to: 'nap-notices' },
    'Crop table': { to: 'nap-crops' },
    'Closed years': { to: 'closed-year-requests', id: PROGRAM_ID },
  },
};

function opening(label: string, form: FormSpec): QuickAction {
  return { label, command: form.command, start: () => openForm(form, label, { year: currentSeat().year }) };
}

export const napFeature: Feature = {
  screens: {
    'nap-coverages': Coverages,
    'nap-coverage': CoveragePage,
    'nap-units': Units,
    'nap-yields': Yields,
    'nap-notices': Notices,
    'nap-crops': tableScreen(PROGRAM_ID, [cropTable]),
  },
  forms: [
    unitForm,
    historyForm,
    adjustmentForm,
    coverageForm,
    filingForm,
    premiumForm,
    cancelCoverageForm,
    transferForm,
    lossNoticeForm,
    decisionForm,
    lossForm,
    worksheetForm,
    keyedOverpaymentForm,
  ],
  programs: [screens, { program: nap20, form: worksheetForm, Actions: Nap20Actions }],
  actions: [
    opening('Take an application for NAP coverage', coverageForm),
    opening('Record a NAP notice of loss', lossNoticeForm),
    { label: 'Apply for a NAP payment', command: lossForm.command, start: () => startApplication(screens) },
  ],
};
