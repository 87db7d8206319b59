import { saveContracts } from '#shared/programs/arc-plc/area';
import { arcPlc } from '#shared/programs/arc-plc/program';
import { importRates } from '#shared/programs/arc-plc/rate-tables';
import type { Feature, ProgramScreens } from '../../ui/feature.ts';
import { goTo } from '../../ui/links.tsx';
import { startApplication } from '../applications/forms.ts';
import { ContractDetails } from './ArcPlcApplication.tsx';
import { contractForm, detailsFor } from './forms.ts';
import { ImportRates } from './ImportRates.tsx';
import { Rates } from './Rates.tsx';

const screens: ProgramScreens = {
  program: arcPlc,
  form: contractForm,
  Details: ContractDetails,
  detailsFor,
  tabs: { Rates: { to: 'arc-plc-rates' } },
};

export const arcPlcFeature: Feature = {
  screens: { 'arc-plc-rates': Rates, 'arc-plc-import': ImportRates },
  forms: [contractForm],
  programs: [screens],
  actions: [
    { label: 'Enroll a farm in ARC/PLC', command: saveContracts, start: () => startApplication(screens) },
    {
      label: 'Import ARC-CO or PLC rates',
      command: importRates,
      start: () => goTo({ to: 'arc-plc-import' }),
    },
  ],
};
