import { IconUsers } from '@tabler/icons-react';
import type { Feature } from '../../ui/feature.ts';
import { addProducerForm, editProducerForm, fetchForm, linkForm, typeChangeForm } from './forms.ts';
import { Labels } from './Labels.tsx';
import { decombineForm } from './LimitsPanel.tsx';
import { startAddingProducer, startFetchingProducer } from './openers.ts';
import { ProducerList } from './ProducerList.tsx';
import { ProducerPage, readProducerPage } from './ProducerPage.tsx';
import { representativeForm } from './Representatives.tsx';
import { combinationForm, eligibilityForm, membersForm } from './year-forms.ts';

export const producersFeature: Feature = {
  screens: { producers: ProducerList, producer: ProducerPage, labels: Labels },
  reads: { producer: readProducerPage },
  menu: [
    {
      group: 'Files',
      label: 'Producers',
      icon: IconUsers,
      link: { to: 'producers' },
      also: ['producer', 'labels'],
    },
  ],
  forms: [
    addProducerForm,
    editProducerForm,
    eligibilityForm,
    membersForm,
    combinationForm,
    linkForm,
    fetchForm,
    typeChangeForm,
    decombineForm,
    representativeForm,
  ],
  actions: [
    { label: 'Add a producer', command: addProducerForm.command, start: startAddingProducer },
    {
      label: 'Link a producer from another county',
      command: fetchForm.command,
      start: startFetchingProducer,
    },
  ],
};
