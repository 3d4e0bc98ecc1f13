export * from '@keelson/settings/testing';
