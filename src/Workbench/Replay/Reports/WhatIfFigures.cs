namespace Kerbside.Workbench.Replay.Reports;

/// <summary>The flat price and the policy under review, under one other assumption.</summary>
internal sealed record WhatIfFigures(string If, PolicyFigures[] Results);
