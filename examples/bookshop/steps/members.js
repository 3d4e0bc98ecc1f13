import { scoped } from 'keelson/steps';

scoped({ tags: '@member' }).Given('a customer walks in', function () {
  this.discount = 0.1;
});
