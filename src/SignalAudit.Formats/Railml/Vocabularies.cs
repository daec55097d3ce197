namespace SignalAudit.Formats;

/// <summary>
/// The kinds of element and attribute in railML 2 and 3. A reader that takes up a new one lists it here.
/// </summary>
internal static class Vocabularies
{
    private const string Labels = "names, codes and labels";
    private const string Drawing = "geometry for drawings";
    private const string Curves = "curves earn no braking credit";
    private const string Power = "electrification";
    private const string Protection = "train protection earns no braking credit";
    private const string Operation = "stations, lines and operation";
    private const string Build = "how a thing is built";
    private const string Boards = "what a board or an indicator shows";
    private const string Roads = "the equipment of level crossings";
    private const string Routes = "only the routes of railML 3 are read into the control table";
    private const string Overlaps = "no rule checks the locking of overlaps";
    private const string Release = "no rule checks how the file's own routes are combined or released";
    private const string Working = "how switches and routes are worked, which earns no credit";

    public static Vocabulary Two { get; } = Harmless2(Used2(Common()));

    public static Vocabulary Three { get; } = Harmless3(Plant3(Interlocking3(Used3(Common()))));

    private static Vocabulary Common() =>
        new Vocabulary()
            .Frames("railml railML infrastructure")
            .Attributes("id", "", "id")
            .Attributes("name", "", "name")
            .Harmless(Labels, "metadata designator @version @code @description @language")
            .Harmless(Drawing, "infrastructureVisualizations visualizations")
            .Harmless("trains come from --trains", "timetable rollingstock")
            .Harmless(Protection, "balise baliseGroup trainProtectionElement")
            .Harmless(Operation, "line serviceSection restrictionArea trainRadio");

    private static Vocabulary Used2(Vocabulary words) =>
        words
            .Frames("trackTopology trackElements ocsElements connections trainDetectionElements bridges states")
            .Frames("infraAttrGroups trackGroups operationControlPoints")
            .Used("tracks", "track", "type:use")
            .Used("tracks", "trackBegin trackEnd", "pos")
            .Used("tracks", "openEnd macroscopicNode")
            .Used("tracks.buffers", "bufferStop")
            .Used("turnouts", "switch", "pos:at trackContinueCourse trackContinueRadius")
            .Used("turnouts", "connection", "ref:branch orientation:facing course:side maxSpeed:speed")
            .Used("signals", "signal", "pos:at dir:direction type:kind function:kind sight:sighting")
            .Attributes("signals.aspects", "signal", "virtual switchable")
            .Attributes("signals.kind", "route", "entryRef exitRef")
            .Used("circuits", "trainDetector trackCircuitBorder", "pos")
            .Used("circuits", "area", "type")
            .Used("circuits", "isLimitedBy", "ref")
            .Used("tracks.grades", "gradientChange", "pos:from slope:percent dir")
            .Used("tracks.speeds", "speedChange", "pos:from dir:direction")
            .Attributes("tracks.speeds", "speedChange", "vMax:speed profileRef trainCategory etcsTrainCategory")
            .Used("tracks.speeds", "speeds/speed", "vMax:speed profileRef trainCategory etcsTrainCategory")
            .Used("tracks.speeds", "infraAttributes")
            .Used("tracks.speeds", "infraAttrGroupRef", "ref")
            .Used("tracks.speeds", "speedProfile", "influence verbalConstraint operatingPeriodRef startTime endTime")
            .Attributes("tracks.speeds", "speedProfile", "maxAxleLoad maxMeterLoad trainProtectionSystem")
            .Used("tracks.speeds", "speedProfile/tilting", "actuation maxTiltingAngle tiltingSpeed")
            .Used(
                "tracks.speeds",
                "speedProfile/braking",
                "brakeType airBrakeApplicationPosition minimumBrakePercentage"
            )
            .Used("features", "levelCrossing crossSection", "pos:at")
            .Used("features", "platformEdge tunnel bridge brigde", "pos:at length:to")
            .Used("assumptions", "state", "disabled status")
            .Used("diamonds", "crossing", "pos type")
            .Attributes("turnouts", "connection", "passable")
            .Attributes("turnouts", "switch", "clearancePosOffset:clearance remoteOperated")
            .Attributes("diamonds", "crossing", "clearancePosOffset:clearance remoteOperated")
            .Used("turnouts", "@nor:clearance @nor:remoteOperated")
            .Used("derails", "derailer", "pos:at")
            .Unchecked(Routes, "route");

    private static Vocabulary Harmless2(Vocabulary words) =>
        words
            .Harmless(Labels, "additionalName @ruleCode state/@remarks infrastructure/@timetableRef")
            .Harmless(Labels, "infrastructure/@rollingstockRef")
            .Harmless("positions are taken from pos", "mileageChange @absPos @absPosOffset @absDir")
            .Harmless(Drawing, "geoCoord geoMapping switch/@dir")
            .Harmless(Curves, "radiusChange")
            .Harmless(Power, "electrificationChange electrification powerTransmissionChange powerTransmission")
            .Harmless(Protection, "trainProtectionChange trainProtection signal/etcs signal/baliseGroupRef")
            .Harmless(Protection, "signal/trainProtectionElementGroupRef trainProtectionElementGroup")
            .Harmless(Protection, "signal/@maskableATC signal/@distNearestDangerPoint")
            .Harmless(Boards, "signal/speed signal/levelCrossing signal/line signal/milepost signal/catenary")
            .Harmless(Boards, "signal/braking signal/trainRadio speedChange/@signalised")
            .Harmless(Build, "@nor:lamps @nor:mounted @nor:side @nor:resistanceFactorA @nor:remoteIndicated")
            .Harmless(Roads, "@nor:roadStartPos @nor:roadEndPos")
            .Harmless(Roads, "levelCrossing/@protection levelCrossing/@length levelCrossing/@angle levelCrossing/@dir")
            .Harmless(
                Operation,
                """
                ocp controller border stopPost ownerChange owner operationModeChange operationMode trainRadioChange
                locallyControlledArea lineSection @ocpRef @controllerRef @ocpStationRef @stationOcpRef @signalBoxOcpRef
                track/@mainDir crossSection/@type crossSection/@dir crossSection/@ocpTrackID crossSection/@ocpCenterSide
                macroscopicNode/@flowDirection switch/@normalPosition crossing/@normalPosition @remoteIndicated
                """
            )
            .Harmless(
                Build,
                """
                axleWeightChange axleWeight gaugeChange gauge clearanceGaugeChange clearanceGauge epsgCode @model
                switch/@type switch/@length connection/@radius signal/@sigSystem signal/@height signal/@trackDist
                gradientChange/@transitionLenght gradientChange/@transitionLength gradientChange/@transitionRadius
                trainDetector/@dir trainDetector/@detectionObject trainDetector/@medium trainDetector/@posInTrack
                trainDetector/@directionDetection trainDetector/@axleCounting trackCircuitBorder/@dir
                trackCircuitBorder/@insulatedRail platformEdge/@dir platformEdge/@side platformEdge/@height
                platformEdge/@parentPlatformEdgeRef tunnel/@dir tunnel/@kind tunnel/@crossSection bridge/@dir
                crossing/@dir crossing/@length crossing/@trackContinueCourse crossing/@trackContinueRadius derailer/@dir
                derailer/@derailSide derailer/@kind
                bridge/@kind bridge/@meterload brigde/@dir brigde/@kind brigde/@meterload speedChange/@trainRelation
                """
            );

    private static Vocabulary Used3(Vocabulary words) =>
        words
            .Frames("common positioning topology geometry functionalInfrastructure speeds switchesIS")
            .Used("name", "name assetName")
            .Used("tracks", "netElement", "length:to")
            .Used("tracks", "network elementCollectionUnordered elementCollectionOrdered", "sequence")
            .Used("tracks", "level", "descriptionLevel")
            .Used("tracks", "elementPart networkResource", "ref")
            .Used("tracks", "track", "type:use")
            .Used("tracks.to", "track/length", "value type")
            .Used("tracks.buffers", "bufferStop")
            .Used("positions", "linearPositioningSystem", "units startMeasure endMeasure")
            .Used("positions", "anchor", "measure measureToNext")
            .Used("positions", "mileageChange", "from to")
            .Used("positions", "associatedPositioningSystem")
            .Used("positions", "intrinsicCoordinate", "intrinsicCoord")
            .Used(
                "positions",
                "linearCoordinate linearCoordinateBegin linearCoordinateEnd",
                "measure positioningSystemRef"
            )
            .Used("positions", "spotLocation", "netElementRef pos intrinsicCoord applicationDirection")
            .Used("positions", "linearLocation", "applicationDirection")
            .Used("positions", "associatedNetElement", "netElementRef keepsOrientation sequence posBegin posEnd")
            .Attributes("positions", "associatedNetElement", "intrinsicCoordBegin intrinsicCoordEnd")
            .Used("joins", "netRelation", "positionOnA positionOnB navigability")
            .Used("joins", "elementA elementB", "ref")
            .Used("turnouts", "switchIS", "type continueCourse branchCourse belongsToParent")
            .Used(
                "turnouts",
                "leftBranch rightBranch straightBranch turningBranch",
                "netRelationRef:branch branchingSpeed:speed joiningSpeed:speed radius"
            )
            .Used("signals", "signalIS", "isSwitchable:aspects belongsToParent:at")
            .Used("signals.kind", "isTrainMovementSignal signalConstruction", "type")
            .Used("circuits", "trainDetectionElement", "type")
            .Used("tracks.grades", "gradientCurve", "gradient:percent deltaGradient:percent radius:percent curveType")
            .Used("tracks.speeds", "speedSection", "maxSpeed:speed isTemporary")
            .Used("tracks.speeds", "validForSpeedProfile", "ref")
            .Used("tracks.speeds", "speedProfile", "influence")
            .Used("tracks.speeds", "trainType", "type")
            .Used("tracks.speeds", "speedProfile/tilting", "actuation maxTiltingAngle tiltingSpeed")
            .Used("tracks.speeds", "speedProfile/braking", "brakeType airBrakeApplicationPosition minBrakePercentage")
            .Used("tracks.speeds", "speedProfile/load", "maxAxleLoad maxMeterLoad")
            .Used("features", "levelCrossingIS platform platformEdge")
            .Used("features", "overCrossing underCrossing", "constructionType:kind")
            .Used("assumptions", "isValid", "from to")
            .Used("assumptions", "infrastructureState", "value")
            .Used("assumptions", "elementState", "value refersToElement")
            .Used("diamonds", "crossing")
            .Used("derails", "derailerIS");

    private static Vocabulary Interlocking3(Vocabulary words) =>
        words
            .Frames("interlocking assetsForIL assetsForInterlocking switchesIL")
            .Frames("routeReleaseGroupsRear routeReleaseGroupsAhead")
            .Used("signals", "signalIL", "function:kind isVirtual:aspects sightDistance:sighting")
            .Attributes("signals.locking", "signalIL", "releaseDelay:release")
            .Attributes("signals.locking", "route", "approachReleaseDelay:release")
            .Used("signals", "signalIL/refersTo routeEntry/refersTo routeExit/refersTo")
            .Attributes("signals", "refersTo", "ref")
            .Used("signals.kind", "routeEntry routeExit")
            .Used("signals.kind", "handlesRouteType", "ref")
            .Used("signals.locking.circuits", "routeActivationSection")
            .Used("signals.locking.circuits", "activationSection", "ref")
            .Used("circuits", "tvdSection")
            .Used("circuits", "hasDemarcatingTraindetector", "ref")
            .Unread("a plan's approach locking takes hold at once", "routeActivationSection/@delayForLock")
            .Unread("a plan's locking never releases by itself", "routeActivationSection/@automaticReleaseDelay")
            .Unchecked(Overlaps, "overlap hasOverlap dangerPoint hasDangerPoint")
            .Unchecked(Release, "combinedRoute hasReleaseGroup routeReleaseGroupRear routeReleaseGroupAhead");

    private static Vocabulary Plant3(Vocabulary words) =>
        words
            .Used("turnouts", "switchIL", "isKeyLocked localOperated")
            .Used("turnouts", "branchLeft branchRight", "ref")
            .Used("derails", "derailerIL", "isKeyLocked:operation localOperated:operation")
            .Used("diamonds", "movableCrossing", "isKeyLocked localOperated")
            .Used("turnouts", "switchIL/refersTo derailerIL/refersTo movableCrossing/refersTo")
            .Used("turnouts.clearance", "hasGaugeClearanceMarker", "ref")
            .Used("turnouts.foulingCircuits", "hasFoulingTrainDetectors", "ref")
            .Used("controlTable", "route routeRelation")
            .Used("controlTable", "additionalRelation refersToSwitch refersToDerailer refersToSection", "ref")
            .Used(
                "controlTable",
                "facingSwitchInPosition trailingSwitchInPosition switchPositionInDepartureTrack",
                "inPosition"
            )
            .Used(
                "controlTable",
                "requiredSwitchPosition requiredDerailerPosition requiredSectionState",
                "mustOrShould"
            )
            .Used("controlTable", "relatedSwitchAndPosition relatedDerailerAndPosition", "inPosition")
            .Used("controlTable.circuits", "relatedSectionAndVacancy", "inState")
            .Used("controlTable.circuits", "route/hasTvdSection", "ref")
            .Used("controlTable.conflicts", "conflictingRoute")
            .Used("controlTable.conflicts", "refersToRoute conflictsWithRoute", "ref")
            .Harmless("a state that is negated earns no credit", "@isNegated")
            .Harmless(Labels, "reasonForConflict")
            .Harmless(
                Working,
                """
                relatedMovableElement @preferredPosition @returnsToPreferredPosition @maxThrowTime @typicalThrowTime @proving
                route/@locksAutomatically route/@processingDelay route/@proceedAspectDelay route/@priorityRank
                """
            )
            .Harmless(
                Build,
                """
                derailerIS/@derailSide derailerIS/@type branchTip branchUpLeft branchUpRight branchDownLeft branchDownRight
                switchIL/hasTvdSection derailerIL/hasTvdSection movableCrossing/hasTvdSection connectedToPowerSupply
                @numberOfBladeSwitchActuators @numberOfFrogSwitchActuators
                """
            );

    private static Vocabulary Harmless3(Vocabulary words) =>
        words
            .Harmless(Labels, "typeDesignator external objectName organizationalUnit specificInfrastructureManager")
            .Harmless(Labels, "specificIM anchor/@anchorName @elementNumber @mVersion linearPositioningSystem/isValid")
            .Harmless(Labels, "associatedPositioningSystem/isValid network/networkResource mileageChange/@type")
            .Harmless(Labels, "linearPositioningSystem/@linearReferencingMethod")
            .Harmless(Labels, "associatedPositioningSystem/@positioningSystemRef")
            .Harmless(Curves, "horizontalCurve")
            .Harmless(Power, "electrificationSection electrificationSystem powerSupplyIL")
            .Harmless(Protection, "etcsArea etcsLevelTransition radioBlockCentreBorder radioBlockCentre isEtcsSignal")
            .Harmless(
                Protection,
                "signalIL/@releaseSpeed signalIL/@malfunctionSpeed trainType/@etcsTrainCategoryNumber"
            )
            .Harmless(Roads, "levelCrossingIL levelCrossingIS/protection levelCrossingIS/@activation crossesElement")
            .Harmless(Roads, "levelCrossingIS/@supervision levelCrossingIS/@obstacleDetection levelCrossingIS/@lengthM")
            .Harmless(
                Drawing,
                """
                gmlLocation gmlLocations areaLocation networkLocation geometricPositioningSystem geometricCoordinate
                geometricCoordinateBegin geometricCoordinateEnd geometryPoint beginsInGeometryPoint endsInGeometryPoint
                locationReference netElement/relation @lateralSide @lateralDistance @verticalSide @verticalDistance
                """
            )
            .Harmless(
                Boards,
                """
                isSpeedSignal isStopPost isMilepost isCatenarySignal isLevelCrossingSignal isAnnouncementSignal
                isDangerSignal isInformationSignal isTrainRadioSignal isVehicleEquipmentSignal stationIndicator
                signalIndicator hasIndicator hasIndication hasCommand hasRepeater speedSection/@isSignalized
                """
            )
            .Harmless(
                Operation,
                """
                operationalPoint stoppingPlace border controller belongsToOperationalPoint ownsPlatformEdge
                track/@mainDirection track/@infrastructureManagerRef trackBegin trackEnd protectsBlockExit
                platformEdge/@belongsToPlatform platformEdge/@belongsToParent platform/@belongsToParent
                tvdSection/@isBerthingTrack
                """
            )
            .Harmless(
                Build,
                """
                loadingGauge trackBed trackGauge weightLimit length bufferStop/@type signalConstruction/@height
                signalConstruction/@positionAtTrack signalConstruction/@mountedOn signalIL/@isNotWired
                leftBranch/@length rightBranch/@length straightBranch/@length turningBranch/@length @height
                gradientCurve/@length length/@validForDirection trainDetectionElement/@detectedObject
                trainDetectionElement/@detectorMedium trainDetectionElement/@layout trainDetectionElement/@frequency
                tvdSection/@technology tvdSection/@frequency hasDemarcatingBufferstop hasResetStrategy
                speedProfile/@isBasicSpeedProfile speedProfile/@maxCantDeficiency trainType/@cantDeficiency
                speedSection/@refersToTrain speedSection/@endPointValidity
                """
            );
}
