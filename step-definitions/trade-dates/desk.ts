import { memoryProvider, openSettingsSync } from '@keelson/settings';
import { clock } from '@keelson/steps';
import { createDesk, tradeDateSettings } from '@keelson/trade-dates';
import type { KeelsonWorld } from '../support/world.js';

export type DeskWorld = KeelsonWorld & { deployed?: object; calendars?: string[] };

export function deskOf(world: DeskWorld) {
  const providers = [memoryProvider({ ...world.deployed })];
  return createDesk(openSettingsSync(tradeDateSettings, { providers }), { clock: clock.now });
}

export function deploy(world: DeskWorld, settings: object) {
  world.deployed = { ...world.deployed, ...settings };
}
