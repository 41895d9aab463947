package dev.fettle.input.workbook;

/** Cells that a sheet shows as one. Lines count from 1 and columns from 0, with both ends in. */
public record MergedCells(int top, int bottom, int left, int right) {}
