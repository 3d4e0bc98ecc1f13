export * from '@keelson/steps';
