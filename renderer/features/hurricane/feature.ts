import { hurricaneDates } from '#shared/applications/hurricanes/dates';
import { HURRICANE_YEAR, hurricaneCounties } from '#shared/applications/hurricanes/declarations';
import type { RecordLink } from '#shared/kernel/refusal';
import { hip } from '#shared/programs/hurricane/hip/program';
import { insuredLosses, napLosses } from '#shared/programs/hurricane/hip/tables';
import { delegations } from '#shared/programs/hurricane/tip/commands';
import { tip } from '#shared/programs/hurricane/tip/program';
import type { Feature, ProgramScreens } from '../../ui/feature.ts';
import { startAction } from '../applications/forms.ts';
import { tableScreen } from '../applications/table-screen.tsx';
import { clearFarmsForm } from './ClearFarms.tsx';
import { Discrepancies } from './Discrepancies.tsx';
import {
  answerForm,
  countersignForm,
  hipForm,
  referralForm,
  reviewForm,
  routineApprovalForm,
  tipForm,
  updateForm,
  withdrawalForm,
} from './forms.tsx';
import { HipActions, HipDetails } from './HipApplication.tsx';
import { TipActions, TipDetails } from './TipApplication.tsx';

function sharedTabs(to: string): Record<string, RecordLink> {
  return { 'Eligible counties': { to, id: hurricaneCounties.id }, Dates: { to, id: hurricaneDates.id } };
}

const hipScreens: ProgramScreens = {
  program: hip,
  form: hipForm,
  Details: HipDetails,
  Actions: HipActions,
  replaces: ['approve'],
  tabs: {
    Discrepancies: { to: 'hip-discrepancies' },
    'Crop insurance': { to: 'hip-table', id: insuredLosses.id },
    'NAP losses': { to: 'hip-table', id: napLosses.id },
    ...sharedTabs('hip-table'),
    'Closed years': { to: 'closed-year-requests', id: hip.id },
  },
};

const tipScreens: ProgramScreens = {
  program: tip,
  form: tipForm,
  Details: TipDetails,
  Actions: TipActions,
  tabs: { Delegations: { to: 'tip-table', id: delegations.id }, ...sharedTabs('tip-table') },
};

export const hurricaneFeature: Feature = {
  screens: {
    'hip-discrepancies': Discrepancies,
    'hip-table': tableScreen(
      hip.id,
      [insuredLosses, napLosses, hurricaneCounties, hurricaneDates],
      HURRICANE_YEAR,
    ),
    'tip-table': tableScreen(tip.id, [delegations, hurricaneCounties, hurricaneDates], HURRICANE_YEAR),
  },
  forms: [
    clearFarmsForm,
    hipForm,
    countersignForm,
    referralForm,
    answerForm,
    updateForm,
    tipForm,
    reviewForm,
    routineApprovalForm,
    withdrawalForm,
  ],
  programs: [hipScreens, tipScreens],
  actions: [startAction(hipScreens, HURRICANE_YEAR), startAction(tipScreens, HURRICANE_YEAR)],
};
