namespace Weft.Text;

/// <summary>Lists for <see cref="TextSteps.RemoveStopWords"/>.</summary>
public static class StopWords
{
    /// <summary>English articles, pronouns, auxiliaries, prepositions and conjunctions. Negations are not among them.</summary>
    public static IReadOnlyList<string> English { get; } = Array.AsReadOnly("""
        a an the this that these those each every either some any all both such other another
        i me my mine myself we us our ours ourselves you your yours yourself yourselves
        he him his himself she her hers herself it its itself they them their theirs themselves
        who whom whose which what when where why how
        be am is are was were been being have has had having do does did doing
        will would shall should can could may might must
        about above across after against along among around as at before behind below between by during
        for from in into of on onto over per since through to toward towards under until upon via with within
        and or but so yet if because although though while whereas whether unless than then thus
        here there also just very too quite rather again ever
        i'm i've i'll i'd we're we've we'll we'd you're you've you'll you'd he's he'll he'd she's she'll she'd
        it's it'll they're they've they'll they'd that's there's what's who's
        s m d re ve ll
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
