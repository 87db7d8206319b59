import { IconFileText } from '@tabler/icons-react';
import type { Feature } from '../../ui/feature.ts';
import { ApplicationList, OpenApplications } from './ApplicationLists.tsx';
import { ApplicationPage } from './ApplicationPage.tsx';
import { approvalForm, cancellationForm, disapprovalForm, signaturesForm } from './forms.ts';
import { ProgramHub } from './ProgramHub.tsx';

/** The screens that every program with applications shares. */
export const applicationsFeature: Feature = {
  screens: {
    'program-hub': ProgramHub,
    applications: ApplicationList,
    'open-applications': OpenApplications,
    application: ApplicationPage,
  },
  menu: [
    {
      group: 'Programs',
      label: 'Applications',
      icon: IconFileText,
      link: { to: 'program-hub' },
      also: [
        'applications',
        'application',
        'open-applications',
        'closed-year-request',
        'nap-coverage',
        'dairy-operation',
        'arc-plc-import',
      ],
      tasks: ['applications-draft', 'applications-signed', 'hip-download'],
    },
  ],
  forms: [signaturesForm, approvalForm, disapprovalForm, cancellationForm],
};
