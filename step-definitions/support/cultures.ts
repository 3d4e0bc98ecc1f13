import { Given } from '@cucumber/cucumber';
import { clock, defineCultureTypes } from '@keelson/steps';

defineCultureTypes();

Given("today's date is {date}", (day: string) => clock.set(day));
