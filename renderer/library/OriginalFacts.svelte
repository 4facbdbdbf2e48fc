<script lang="ts">
  import type { Picture } from '../../shared/catalog.ts';
  import { fileSize } from '../../shared/words.ts';
  import Facts from '../widgets/Facts.svelte';
  import { moment } from '../widgets/moment.ts';

  const { picture }: { picture: Picture } = $props();
</script>

<Facts
  facts={{
    Kept: `${picture.linked ? 'Where it was found' : 'In the collection'}, ${fileSize(picture.bytes)}`,
    Imported: moment(picture.importedAt),
    'Last checked': picture.checkedAt ? moment(picture.checkedAt) : 'Not since import',
    Exported: picture.exportedAt ? moment(picture.exportedAt) : 'Not yet',
    Source: picture.source,
    'SHA-256': picture.sha256,
    Id: picture.id,
  }}
/>
