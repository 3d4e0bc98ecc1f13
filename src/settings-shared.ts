export * from '@keelson/settings/shared';
