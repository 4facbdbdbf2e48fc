import type { DeliveryOptions } from '../../../shared/model/delivery.ts';
import type { Settings } from '../../../shared/model/settings.ts';
import type { Collection } from '../../catalog/collection.ts';
import type { Stages } from '../../jobs/stages.ts';
import type { Destination } from './destination.ts';
import type { SetAside } from './set-aside.ts';

/** What the parts of one run of a delivery share. */
export interface Run {
  collection: Collection;
  /** The delivery's. */
  id: number;
  options: DeliveryOptions;
  settings: Settings;
  destination: Destination;
  setAside: SetAside;
  stages: Stages;
}
