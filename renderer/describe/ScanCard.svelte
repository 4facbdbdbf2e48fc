<!-- A catalogued picture with its name, kept up to date. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Picture } from '../../shared/model/picture.ts';
  import { thumbnailUrl } from '../library/thumbnail-url.ts';
  import { api, call } from '../state/api.ts';
  import { fetched } from '../state/fetched.svelte.ts';

  const props: { id: string; children?: Snippet<[Picture]> } = $props();
  const picture = fetched(
    () => props.id,
    (id) => call(api.pictures.one[':id'].$get({ param: { id } })),
  );
</script>

<div class="card">
  {#if picture.value}
    {@const { disc, file, identifier, title, damage } = picture.value}
    <img src={thumbnailUrl(picture.value)} alt="" />
    <p class="line" title={disc}><bdi>{disc}</bdi></p>
    <p>{file}</p>
    <p class="line muted" dir="auto">{[identifier, title].filter(Boolean).join(' · ') || 'Not described'}</p>
    {#if damage.length > 0}<p class="problem">Damaged</p>{/if}
    {@render props.children?.(picture.value)}
  {/if}
</div>

<style>
  .card {
    width: 168px;
    min-height: 148px;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
</style>
