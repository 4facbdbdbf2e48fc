<script lang="ts">
  import PictureList from './PictureList.svelte';
</script>

<div><PictureList label="Filmstrip" step={112} horizontal /></div>

<style>
  div {
    flex: none;
    height: 96px;
    border-top: 1px solid var(--line);
  }
</style>
