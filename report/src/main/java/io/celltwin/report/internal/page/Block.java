package io.celltwin.report.internal.page;

import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** One thing on a page. {@code page.js} has a function for each kind, under the name of its class. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
public sealed interface Block permits Text, Figures, Chart, Bars, SortableTable {}
